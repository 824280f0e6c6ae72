/** The kinds of certificate that several requirements share. The checker has their arithmetic. */
import { apartBound, componentsBound, disjointBound, enteringBound } from '../checker/bounds.js';
import { sumOf } from '../checker/groups.js';
import type { CertificateKind } from '../model/certificate.js';
import { counted, formatted, listed } from '../text/words.js';

export const BOTH_ENDS = 'a new link helps at most two parts, one at each end';

export const BISETS: CertificateKind = {
  name: 'bisets',
  check: disjointBound,
  explain: ({ lacks }) => `${partsShort(lacks)}, and ${BOTH_ENDS}`,
};

export const APART: CertificateKind = {
  name: 'apart',
  check: apartBound,
  explain: ({ lacks }) => `${partsShort(lacks)}, and no new link may join two of these sites`,
};

export const LEAVING: CertificateKind = {
  name: 'leaving',
  check: disjointBound,
  explain: ({ lacks }) => `${partsShort(lacks, 'outgoing link')}, and a new link leaves only one part`,
};

export const ENTERING: CertificateKind = {
  name: 'entering',
  inward: true,
  check: enteringBound,
  explain: ({ lacks }) => `${partsShort(lacks, 'incoming link')}, and a new link enters only one part`,
};

export const COMPONENTS: CertificateKind = {
  name: 'components',
  check: componentsBound,
  explain({ family, bound }, _rule, name) {
    const wall = Array.from(family.at(0).wall);
    const without = wall.length > 0 ? `without ${listed(wall, name)} ` : '';
    return `${without}the network is in ${formatted(bound + 1)} pieces, and a link joins only two`;
  },
};

/** What sets with no site in common lack. */
export function partsShort(lacks: Float64Array, noun = 'link'): string {
  const lack = counted(sumOf(lacks), noun);
  return lacks.length === 1
    ? `one part of the network is ${lack} short`
    : `${formatted(lacks.length)} separate parts of the network are ${lack} short in all`;
}
