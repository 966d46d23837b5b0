const UNITS = new Map([
  ['', 1],
  ['b', 1],
  ['kb', 1000],
  ['mb', 1000 ** 2],
  ['kib', 1024],
  ['mib', 1024 ** 2],
]);

/** The bytes that a number or a text such as `170 kB` stands for, if it is a size. */
export function parseSize(size: string | number): number | undefined {
  if (typeof size === 'number') return size >= 0 ? size : undefined;
  const [, amount, unit] = /^(\d+|\d*\.\d+)\s*([a-z]*)$/i.exec(size.trim()) ?? [];
  const factor = unit === undefined ? undefined : UNITS.get(unit.toLowerCase());
  return factor && Math.round(Number(amount) * factor);
}

/** Bytes in the decimal units that browsers' network panels show. */
export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  // Above this, kilobytes would round to 1000.0.
  return bytes < 999_950 ? `${(bytes / 1000).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(2)} MB`;
}
