import fs from 'node:fs';
import path from 'node:path';
import type { Compilation } from 'webpack';
import { baseOfPages } from '../../core/plan/router/read-router.js';

/** A file's text, if it is one. A virtual module or a loader's template is not. */
export const textOf = (file: string): string | undefined =>
  !file.includes('\0') && fs.statSync(file, { throwIfNoEntry: false })?.isFile()
    ? fs.readFileSync(file, 'utf8')
    : undefined;

/** The `<base href>` that the config's HTML plugins write, or find in their templates. */
export function documentBase({ compiler }: Compilation): string | undefined {
  const pages = compiler.options.plugins.flatMap((plugin) => {
    if (!/html/i.test(String(plugin?.constructor?.name))) return [];
    const { options, userOptions, _args } = plugin as {
      options?: object;
      userOptions?: object;
      _args?: object[];
    };
    const { base, baseHref, template, indexPath, templateContent } = {
      ..._args?.[0],
      ...userOptions,
      ...options,
    } as Record<string, unknown>;
    const href = baseHref ?? (base as { href?: unknown } | undefined)?.href ?? base;
    if (typeof href === 'string') return `<base href="${encodeURI(href)}">`;
    if (typeof templateContent === 'string') return templateContent;
    return (
      textOf(
        path.resolve(compiler.context, String(template ?? indexPath).replace(/^.*!|\?.*$/gs, '')),
      ) ?? ''
    );
  });
  return baseOfPages(pages);
}
