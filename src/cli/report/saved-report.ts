import { show } from '../../core/problems.js';
import { isRecord } from '../../input/source.js';
import { Failure, quoted } from '../failure.js';
import { readInput } from '../read-input.js';
import type { Bytes } from './types.js';

/** What a comparison needs of an earlier report, whatever its version. */
export interface Baseline {
  common: Bytes;
  /** Each pattern's cold load. */
  routes: Map<string, Bytes>;
}

const ADVICE = 'Save one with "route-manifest report --json".';

const isCount = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0;

/** Reads the output of `report --json`. Every later release must go on reading version 1. */
export function readBaseline(file: string): Baseline {
  const data = readInput(file, ADVICE);
  if (!isRecord(data) || data.format !== 'route-manifest-report') {
    throw new Failure(`${quoted(file)} is not a saved report. ${ADVICE}`);
  }
  const damaged = (field: string, value: unknown): Failure =>
    new Failure(`${quoted(file)} is damaged: its ${field} is ${show(value)}. ${ADVICE}`);
  const bytesIn = (field: string, value: unknown): Bytes => {
    if (!isRecord(value) || !isCount(value.raw) || !isCount(value.gzip))
      throw damaged(field, value);
    return { raw: value.raw, gzip: value.gzip };
  };

  if (isCount(data.version) && data.version > 1) {
    throw new Failure(
      `${quoted(file)} is a report of version ${data.version}, and this release reads version 1. ` +
        `Update route-manifest-plugin.`,
    );
  }
  if (data.version !== 1) throw damaged('version', data.version);
  if (!Array.isArray(data.routes)) throw damaged('routes', data.routes);
  const routes = data.routes.map((route: unknown, index): [string, Bytes] => {
    if (!isRecord(route) || typeof route.pattern !== 'string') {
      throw damaged(`routes[${index}]`, route);
    }
    return [route.pattern, bytesIn(`routes[${index}].cold`, route.cold)];
  });
  return { common: bytesIn('common', data.common), routes: new Map(routes) };
}
