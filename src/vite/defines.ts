import type { ResolvedConfig } from 'vite';

/** The globals that Vite replaces, each with its code. */
export function definesOf({
  env,
  define,
}: Pick<ResolvedConfig, 'env' | 'define'>): Record<string, string> {
  const defines: Record<string, string> = {
    'process.env.NODE_ENV': JSON.stringify(env.PROD ? 'production' : 'development'),
    'import.meta.env': JSON.stringify({ ...env, SSR: false }),
  };
  for (const [name, value] of Object.entries(define ?? {})) {
    defines[name] = typeof value === 'string' ? value : (JSON.stringify(value) ?? 'undefined');
  }
  return defines;
}
