import { fallbackTest } from '../../../manifest/hint.js';
import type { Asset } from '../../../manifest/types.js';
import type { Settings } from '../../options/types.js';
import { attempt, show, type Problems } from '../../problems.js';
import type { ListedFile, RouteFiles } from '../route-files.js';
import type { FileUses } from './file-uses.js';
import { areFewAndLight } from './images.js';

export const isFontOrImage = ({ asset: { type } }: ListedFile): boolean =>
  type === 'font' || type === 'image';

/** What the `preload` option says of a font or image, given the record that it would have. */
function askOption(
  asset: Asset,
  pattern: string,
  preload: NonNullable<Settings['preload']>,
  problems: Problems,
): boolean {
  if (typeof preload === 'boolean') return preload;
  // `search`, unlike `test`, keeps no state in a `g` RegExp.
  if (typeof preload !== 'function') return asset.href.search(preload) !== -1;
  const label = (): string => `"preload", asked about ${show(asset.href)},`;
  const answer = attempt(() => preload({ ...asset }, pattern), label, problems);
  if (typeof (answer as Promise<unknown> | undefined)?.then === 'function') {
    problems.error(`${label()} gave ${show(answer)}. Return true or false.`);
  }
  return Boolean(answer);
}

/**
 * Decides which fonts and images get hints, and marks their records. The manifest lists what a
 * route may fetch, but a hint is a promise that it will, with the same request.
 */
export function chooseHints(
  routes: RouteFiles,
  uses: FileUses,
  { preload }: Settings,
  problems: Problems,
): RouteFiles {
  // Readers judge a font without a mark by its name.
  const fonts = [...routes.values()].flatMap((files) =>
    files.filter(({ asset }) => asset.type === 'font'),
  );
  const needsMark = fallbackTest([...new Set(fonts)].map(({ asset }) => asset));
  const imagesOf = (files: ListedFile[]): string[] =>
    files
      .filter(({ name, asset }) => asset.type === 'image' && !uses.isFontSource(name))
      .map(({ name }) => name);
  const commonImages = imagesOf(routes.get('*')!);

  const byDefault = ({ name, asset }: ListedFile, hasRoom: boolean): boolean | undefined => {
    if (asset.preload === false) return false;
    if (asset.type === 'font') return uses.isFetchedFont(name);
    return hasRoom && !uses.mayDiffer(name) && !uses.isConditional(name);
  };

  const marked = ({ name, asset }: ListedFile, isHinted: boolean | undefined): Asset => {
    if (isHinted === undefined) return asset;
    if (!isHinted) return { ...asset, preload: false };
    const hinted = { ...asset };
    if (asset.preload === false) delete hinted.preload;
    if (asset.type === 'font' && needsMark(asset)) hinted.preload = true;
    if (asset.type === 'image' && uses.isCors(name)) hinted.crossorigin = 'anonymous';
    return hinted;
  };

  const chosen: RouteFiles = new Map();
  for (const [pattern, files] of routes) {
    const images = pattern === '*' ? commonImages : [...commonImages, ...imagesOf(files)];
    const hasRoom = areFewAndLight(images, uses.sizeOf);
    const decide = (file: ListedFile): ListedFile => {
      const own = marked(file, byDefault(file, hasRoom));
      const asset =
        preload === undefined ? own : marked(file, askOption(own, pattern, preload, problems));
      return { ...file, asset };
    };
    chosen.set(
      pattern,
      files.map((file) => (isFontOrImage(file) ? decide(file) : file)),
    );
  }
  return chosen;
}
