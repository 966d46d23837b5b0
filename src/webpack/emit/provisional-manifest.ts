import type { Compilation, Compiler } from 'webpack';
import type { Settings } from '../../core/options/types.js';
import { toJson, toManifest } from '../../core/output/manifest.js';
import { listFiles, type RouteFiles } from '../../core/output/route-files.js';
import { attempt, show, type Problems } from '../../core/problems.js';
import type { Manifest } from '../../manifest/types.js';
import { tappedHook } from '../hooks.js';
import { listAdjusted, type Adjustments } from '../pages/adjust-graph.js';
import { contentIn } from '../read/output-files.js';
import { Messages } from '../read/problems.js';
import type { RoutePlan } from '../read/route-plan.js';

/** A manifest, under the names that files have when it is made. */
export interface ProvisionalManifest {
  routes: RouteFiles;
  manifest: Manifest;
  /** Absent if a callback gave what JSON cannot hold. */
  json: string | undefined;
  /** The listed files. */
  names: string[];
  /** The files whose content had a say, such as an image by its size. */
  contents: Map<string, Buffer | undefined>;
  /** That of its adjustments. */
  key: string;
  messages: Messages;
}

/** Whether a user's code has a hand in the lists, so that the same build may give others. */
function hasCallbacks(compiler: Compiler, settings: Settings): boolean {
  const { assets, format, headers, preload } = settings;
  return (
    tappedHook(compiler, 'beforeEmit') !== undefined ||
    [assets, format, headers, preload].some((option) => typeof option === 'function')
  );
}

function passThroughHook(compiler: Compiler, manifest: Manifest, problems: Problems): Manifest {
  const beforeEmit = tappedHook(compiler, 'beforeEmit');
  if (!beforeEmit) return manifest;
  const label = (): string => 'A tap of the beforeEmit hook';
  const changed: unknown = attempt(() => beforeEmit.call(manifest), label, problems);
  if (changed === undefined) return manifest;
  if (Object.prototype.toString.call(changed) === '[object Object]') return changed as Manifest;
  problems.error(`${label()} gave ${show(changed)}. Return the manifest, or nothing.`);
  return manifest;
}

export interface ManifestInput {
  settings: Settings;
  routePlan: RoutePlan;
  adjustments: Adjustments;
  publicPath: string;
  /** Gives the present name of a file of the plan. */
  rename: (name: string) => string;
}

export function makeManifest(compilation: Compilation, input: ManifestInput): ProvisionalManifest {
  const { settings, routePlan, adjustments, publicPath, rename } = input;
  const messages = new Messages();
  const contents: ProvisionalManifest['contents'] = new Map();
  const contentOf = (name: string): Buffer | undefined => {
    if (!contents.has(name)) contents.set(name, contentIn(compilation, rename(name)));
    return contents.get(name);
  };
  const routes = listAdjusted(routePlan.plan, adjustments, () =>
    listFiles(routePlan.plan, settings, publicPath, messages, contentOf),
  );
  const plain = toManifest(routes, settings, messages);
  const manifest = passThroughHook(compilation.compiler, plain, messages);
  const json = toJson(manifest, settings, messages);

  const names = new Set<string>();
  routes.forEach((files) => files.forEach(({ name }) => names.add(name)));
  return { routes, manifest, json, names: [...names], contents, key: adjustments.key, messages };
}

/** Whether a manifest may change while the compilation's own hash stays. */
export const escapesFullHash = (
  compiler: Compiler,
  settings: Settings,
  provisional: ProvisionalManifest,
): boolean =>
  hasCallbacks(compiler, settings) ||
  provisional.key !== '' ||
  [...provisional.routes.values()].some((files) => files.some(({ asset }) => 'preload' in asset));

/** Whether a manifest of the same plan and adjustments would come out the same again. */
export function isCurrent(
  compilation: Compilation,
  settings: Settings,
  provisional: ProvisionalManifest,
): boolean {
  return (
    !hasCallbacks(compilation.compiler, settings) &&
    [...provisional.contents].every(([name, before]) => {
      const now = contentIn(compilation, name);
      return before && now ? before.equals(now) : before === now;
    })
  );
}
