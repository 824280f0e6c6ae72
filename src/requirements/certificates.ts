/** The kinds of certificate that several requirements share. The checker has their arithmetic. */
import { apartBound, componentsBound, disjointBound, enteringBound } from '../checker/bounds.js';
import { sumOf } from '../checker/groups.js';
import type { CertificateKind } from '../model/certificate.js';
import { counted, formatted, listed } from '../model/words.js';

export const BISETS: CertificateKind = {
  name: 'bisets',
  check: disjointBound,
  explain: ({ lacks }) => `${groupsLack(lacks, 'link end')}, and a link has two ends`,
};

export const APART: CertificateKind = {
  name: 'apart',
  check: apartBound,
  explain: ({ lacks }) => `${groupsLack(lacks, 'link')}, and no new link may join two of these sites`,
};

export const LEAVING: CertificateKind = {
  name: 'leaving',
  check: disjointBound,
  explain: ({ lacks }) => `${groupsLack(lacks, 'outgoing arc')}, and an arc leaves only one group`,
};

export const ENTERING: CertificateKind = {
  name: 'entering',
  inward: true,
  check: enteringBound,
  explain: ({ lacks }) => `${groupsLack(lacks, 'incoming arc')}, and an arc enters only one group`,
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

/** What groups with no site in common lack. */
export function groupsLack(lacks: Float64Array, noun: string): string {
  const lack = counted(sumOf(lacks), noun);
  return lacks.length === 1
    ? `one group of sites lacks ${lack}`
    : `${formatted(lacks.length)} separate groups of sites lack ${lack} in all`;
}
