import { failIn, isRecord, show } from '../../input/source.js';
import { copyAsset, keyOf, type Listing } from '../listing.js';
import { toPageAsset } from './asset.js';
import type { DeclaredAsset, Transform, TransformContext } from './types.js';

/** Runs the transforms in turn. Their order is final, and an asset still appears once. */
export function applyTransforms(
  transforms: Transform[],
  listings: Listing[],
  context: TransformContext,
): Listing[] {
  if (transforms.length === 0) return listings;
  let assets = listings.map(({ asset }) => copyAsset(asset));
  for (const [index, transform] of transforms.entries()) {
    const result: unknown = transform(assets, context);
    const fail = failIn({ name: `The result of transform[${index}]`, value: result });
    if (!Array.isArray(result)) return fail([], `Return a list of assets, not ${show(result)}.`);
    assets = result.map((item: unknown, at) =>
      typeof item === 'string' || isRecord(item)
        ? toPageAsset(item as string | DeclaredAsset, [at], fail)
        : fail([at], `An asset is a URL or an object, not ${show(item)}.`),
    );
  }
  const byKey = new Map(assets.map((asset) => [keyOf(asset), asset]));
  return [...byKey].map(([key, asset]) => ({ key, asset }));
}
