import path from 'node:path';
import type { Compiler } from 'webpack';
import { merge } from './merge.js';
import type { Settings } from './settings.js';
import type { Manifest } from './types.js';

/**
 * The compilers of one build. A compiler cannot see the multi-compiler that it is part of, so these
 * are all that were created before the first of them finished.
 */
interface CompilerGroup {
  writers: ManifestWriter[];
  /** Counts the changes to its writers' manifests. */
  version: number;
  /** Settles once all who asked to write have written. */
  queue: Promise<void>;
  /** For each compiler that is writing or waits to, the function that ends its turn. */
  turns: Map<Compiler, () => void>;
}

let forming: CompilerGroup | undefined;
let positions = 0;

/** One plugin in one compiler, and its part of a file that others may write too. */
export class ManifestWriter {
  /** Its index in the order of the configs. */
  readonly position = positions++;
  private readonly group: CompilerGroup;
  /** The manifest's absolute path, once the compiler has started. */
  private target: string | undefined;
  private manifest: Manifest | undefined;
  private updatedAt = 0;

  constructor(
    private readonly compiler: Compiler,
    private readonly settings: Settings,
  ) {
    this.group = forming ??= {
      writers: [],
      version: 0,
      queue: Promise.resolve(),
      turns: new Map(),
    };
    this.group.writers.push(this);
  }

  get version(): number {
    return this.group.version;
  }

  /** From here on, the file is incomplete without this compiler's part. */
  start(): void {
    this.target ??= path.resolve(this.compiler.outputPath, this.settings.fileName);
  }

  setPart(target: string, manifest: Manifest): void {
    this.target = target;
    this.manifest = manifest;
    this.updatedAt = ++this.group.version;
  }

  /** All parts in the file as one manifest, or nothing while one is missing. */
  combined(): { manifest: Manifest } | undefined {
    const writers = this.writers();
    if (writers.some(({ manifest }) => manifest === undefined)) return undefined;
    // What came from a shared seed is up to date only in the part that was made last.
    const latest = writers.reduce((a, b) => (b.updatedAt > a.updatedAt ? b : a));
    const { seed } = latest.settings;
    const isShared = seed && writers.some((w) => w !== latest && w.settings.seed === seed);
    const parts = [...writers, ...(isShared ? [latest] : [])].map((w): unknown => w.manifest);
    return { manifest: parts.reduce(merge) as Manifest };
  }

  isShared(): boolean {
    return this.writers().length > 1;
  }

  /** Waits until no other compiler writes, since two writes to one file interleave. */
  async takeTurn(): Promise<void> {
    const { group, compiler } = this;
    if (group.turns.has(compiler)) return;
    const previous = group.queue;
    const turn = new Promise<void>((end) => group.turns.set(compiler, end));
    group.queue = previous.then(() => turn);
    await previous;
  }

  /** Once the compiler has written its files, or will write none. */
  finish(): void {
    const { group, compiler } = this;
    group.turns.get(compiler)?.();
    group.turns.delete(compiler);
    if (forming === group) forming = undefined;
  }

  /** Once the compiler is closed: nobody waits for a part that it never gave. */
  leave(): void {
    if (this.manifest === undefined) this.target = undefined;
    this.finish();
  }

  private writers(): ManifestWriter[] {
    return this.group.writers.filter(
      ({ target, compiler }) =>
        target === this.target && compiler.outputFileSystem === this.compiler.outputFileSystem,
    );
  }
}
