import { createHash } from 'node:crypto';
import type { Compilation } from 'webpack';
import { pluginNamed } from './plugins-in-use.js';

interface IntegrityPlugin {
  options?: { enabled?: boolean | 'auto'; hashFuncNames?: string[] };
}

/** The hash functions of the build's subresource integrity plugin, if one is at work. */
export function integrityFunctions(compilation: Compilation): string[] | undefined {
  const plugin = pluginNamed<IntegrityPlugin>(compilation, /^SubresourceIntegrityPlugin$/);
  const { enabled = 'auto', hashFuncNames = ['sha384'] } = plugin?.options ?? {};
  const isOn = enabled === 'auto' ? compilation.options.mode !== 'development' : enabled;
  return plugin && isOn ? hashFuncNames : undefined;
}

/** Whether pages get an import map with each module's digest, as Rspack's HTML plugin writes. */
export const mapsDigests = (compilation: Compilation): boolean =>
  Boolean(
    compilation.outputOptions.module &&
    integrityFunctions(compilation) &&
    pluginNamed(compilation, /^HtmlRspackPlugin$/),
  );

const digestWith = (functions: string[], content: string | Buffer): string =>
  functions.map((name) => `${name}-${createHash(name).update(content).digest('base64')}`).join(' ');

/**
 * The digests of a build's files. They cannot be known when the manifest is inlined, since that
 * changes the entry, so the manifest is made with placeholders of the same length.
 */
export class Digests {
  private readonly placeholders = new Map<string, string>();
  private readonly names: string[] = [];
  private readonly length: number;

  constructor(
    private readonly compilation: Compilation,
    private readonly functions: string[],
  ) {
    this.length = digestWith(functions, '').length;
  }

  /** The digest of a file as it is at this stage. */
  of(name: string): string {
    return digestWith(this.functions, this.compilation.getAsset(name)!.source.buffer());
  }

  placeholderFor(name: string): string {
    if (!this.placeholders.has(name)) {
      this.placeholders.set(name, `digest/${this.names.push(name) - 1}/`.padEnd(this.length, '='));
    }
    return this.placeholders.get(name)!;
  }

  /** Swaps the placeholders in a text for the digests of the files under their final names. */
  fill(text: string, finalName: (name: string) => string): string {
    const digests = new Map<string, string>();
    for (const [name, placeholder] of this.placeholders) {
      const final = finalName(name);
      if (this.compilation.getAsset(final)) digests.set(placeholder, this.of(final));
    }
    return text.replace(/digest\/\d+\/=+/g, (found) => digests.get(found) ?? found);
  }
}
