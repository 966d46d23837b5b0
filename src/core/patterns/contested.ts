import { partOf, segmentsOfPattern } from '../../manifest/pattern.js';

/** The static segments that a pattern starts with. A wholly static one ends in a further slash. */
function leadOf(pattern: string): string {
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
  const leads = patterns.map((pattern) => ({ pattern, lead: leadOf(pattern) }));
  // A lead then stands just before all that start with it.
  leads.sort((a, b) => Number(a.lead > b.lead) - Number(a.lead < b.lead));
  const contested = new Set<string>();
  let outer: (typeof leads)[number] | undefined;
  for (const one of leads) {
    if (outer && one.lead.startsWith(outer.lead)) contested.add(outer.pattern).add(one.pattern);
    else outer = one;
  }
  return contested;
}
