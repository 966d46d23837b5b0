import path from 'node:path';
import type { Module } from 'webpack';

/** The fixed start of a computed request, up to its last slash. */
const PREFIX = /import\(\s*(?:\/\*[^]*?\*\/\s*)*["'`]([^"'`$]*)\/[^"'`$/]*(?:\$\{|["'`]\s*[+.])/g;

/**
 * The folder of a template-string import as its importer spells it. Rspack keeps only the resolved
 * folder, so the importer's code is searched for an alias that ends alike.
 */
export function folderAsWritten(importer: Module, context: Module): string {
  const folder = context.identifier().replace(/\|.*/s, '').replace(/.*!/s, '');
  const from = importer.context ?? folder;
  const code = importer.originalSource()?.source().toString() ?? '';
  const prefixes = [...code.matchAll(PREFIX)].map(([, prefix]) => prefix!);
  const aliases = prefixes.filter((prefix) => !prefix.startsWith('.'));
  const relative = path.relative(from, folder).replaceAll('\\', '/');
  return (
    prefixes.find((prefix) => prefix.startsWith('.') && path.resolve(from, prefix) === folder) ??
    aliases.find((alias) => alias.endsWith(path.basename(folder))) ??
    (aliases.length === 1 ? aliases[0]! : relative.startsWith('../') ? relative : `./${relative}`)
  );
}
