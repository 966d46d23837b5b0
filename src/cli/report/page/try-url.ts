import { match } from '../../../manifest/match.js';
import { otherMatches } from '../../explain/other-matches.js';
import { element, type Child } from './element.js';
import type { PageData } from './model.js';

export interface Trial {
  /** The pattern that wins, or `*`. */
  pattern: string;
  description: Child[];
}

const codeList = (texts: string[]): Child[] =>
  texts.flatMap((text) => [', ', element('code', '', text)]).slice(1);

/** Gives a function that says which route a URL leads to. */
export function createUrlTrier({ patterns, base }: PageData): (url: string) => Trial {
  const manifest = Object.fromEntries(patterns.map((pattern) => [pattern, []]));
  return (url) => {
    const { pattern, params } = match(manifest, url, { base });
    if (pattern === undefined) {
      const rest = '*' in manifest ? ', so it gets only the common files' : '';
      return { pattern: '*', description: [`No pattern matches this URL${rest}.`] };
    }
    const values = Object.entries(params).map(([name, value]) => `${name} = ${value}`);
    const others = otherMatches(manifest, url, base);
    const description = ['Matches ', ...codeList([pattern])];
    if (values.length > 0) description.push(' with ', ...codeList(values));
    if (others.length > 0) description.push(', ahead of ', ...codeList(others));
    return { pattern, description };
  };
}
