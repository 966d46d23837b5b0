/** Says how many chunks are noted, and waits until all are. */
export type Barrier = (noted: number) => Promise<void>;

/** Rollup hashes each chunk as soon as it is rendered, while the manifest depends on all. */
export function createBarrier(total: number): Barrier {
  let release: () => void;
  const complete = new Promise<void>((resolve) => (release = resolve));
  return (noted) => {
    if (noted === total) release();
    return complete;
  };
}
