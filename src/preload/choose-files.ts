import type { FileUses } from '../core/output/hints/file-uses.js';
import { areFewAndLight } from '../core/output/hints/images.js';
import { typeOf } from '../manifest/file-type.js';
import type { PageFile } from './page-files.js';
import type { Settings } from './settings.js';

/**
 * Leaves out the files whose hints would be wasted, by the rules that the manifest follows. A
 * `fileWhitelist` overrules them, as the manifest's `preload` option does.
 */
export function chooseFiles(files: PageFile[], uses: FileUses, settings: Settings): PageFile[] {
  const isImage = ({ name }: PageFile): boolean => typeOf(name) === 'image';
  const isWasted = (file: PageFile): boolean =>
    Boolean(file.urlOnly) ||
    uses.isFetchedFont(file.name) === false ||
    (isImage(file) && uses.mayDiffer(file.name) && !uses.isCors(file.name));

  const isAskedFor = Boolean(settings.fileWhitelist);
  const hasRoom =
    isAskedFor ||
    settings.include.type === 'allAssets' ||
    areFewAndLight(files.filter(isImage), ({ name }) => uses.sizeOf(name));

  return files
    .filter((file) => isAskedFor || !isWasted(file))
    .map((file) => {
      if (!isImage(file)) return uses.isTakenFont(file.name) ? { ...file, preload: true } : file;
      const crossorigin = uses.isCors(file.name) ? 'anonymous' : file.crossorigin;
      return { ...file, crossorigin, preload: hasRoom };
    });
}
