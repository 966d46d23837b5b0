import { partOf, segmentsOfPattern } from '../../manifest/pattern.js';

/** Plain words, then the end or a parameter. Nearly all patterns start so. */
const PLAIN_START = /^((?:\/[\w-]+)*)(?:$|(\/:\w))/;

/** The static segments that a pattern starts with. A wholly static one ends in a further slash. */
function leadOf(pattern: string): string {
  const plain = PLAIN_START.exec(pattern);
  if (plain) return plain[1]!.toLowerCase() + (plain[2] ? '/' : '//');
  let lead = '/';
  for (const segment of segmentsOfPattern(pattern)) {
    const { name, text } = partOf(segment);
    if (name) return lead;
    lead += `${text}/`;
  }
  return `${lead}/`;
}

/**
 * The patterns that may share a URL with another, since the lead of one starts with that of the
 * other. The rest need no comparing, and in a large table they are often nearly all.
 */
export function contestedAmong(patterns: string[]): Set<string> {
  const leads = patterns.map(leadOf);
  const contested = new Set<string>();
  let outer: string | undefined;
  // Once sorted, a lead stands just before all that start with it.
  leads.toSorted().forEach((lead) => {
    if (outer && lead.startsWith(outer)) contested.add(outer).add(lead);
    else outer = lead;
  });
  return new Set(contested.size > 0 ? patterns.filter((_, at) => contested.has(leads[at]!)) : []);
}
