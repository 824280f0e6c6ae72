import type { Certificate } from '../../model/problem.js';
import { counted, formatted, listed } from '../../model/words.js';
import type { Names } from '../../report/words.js';

/** How what the groups lack adds up to a certificate's bound, in sentences. */
export function argumentOf(
  { kind, family, roles = [] }: Certificate,
  lacks: readonly number[],
  directed: boolean,
  name: Names,
): string[] {
  const sum = (some: readonly number[]): number => some.reduce((total, lack) => total + lack, 0);
  const shaded =
    lacks.length === 1 ? 'The shaded group lacks' : `The ${formatted(lacks.length)} shaded groups lack`;
  const [ends, arcs] = [counted(sum(lacks), 'link end'), counted(sum(lacks), 'arc')];
  const halved = 'and a link has only two ends.';
  const pieces = (count: number): string => {
    const wall = [...family.at(family.size - 1).wall];
    const opening =
      wall.length > 0 ? `With ${listed(wall, name)} down, the network falls into` : 'The network is in';
    return `${opening} ${formatted(count + 1)} pieces, of which all but the largest are shaded. A link joins only two.`;
  };
  switch (kind) {
    case 'components':
      return [pieces(lacks.length)];
    case 'separator':
      return [
        pieces(lacks.length - 1),
        `Besides, ${name(family.at(0).inner[0])} lacks ${counted(lacks[0], 'link')}, and those are no help while it is down.`,
      ];
    case 'leaving':
      return [`${shaded} ${arcs} outwards in all. No site is in two groups, so an arc leaves only one.`];
    case 'entering':
      return [`${shaded} ${arcs} inwards in all. No site is in two groups, so an arc enters only one.`];
    case 'pairs':
      return [
        `${shaded} ${directed ? `${arcs} outwards` : ends} in all.`,
        `No two groups share both a site inside and a site outside, so ${directed ? 'an arc serves only one' : 'a link serves two at most'}.`,
      ];
    case 'demands': {
      const short = lacks.filter((_, group) => roles[group] !== 'marginal');
      const loose = lacks.length - short.length;
      return [
        short.length > 0
          ? `The demands leave ${counted(short.length, 'shaded group')} short of ${counted(sum(short), 'link end')} in all, ${halved}`
          : '',
        loose > 0
          ? `It takes a whole link to attach each group that has none, and there ${loose === 1 ? 'is' : 'are'} ${formatted(loose)}.`
          : '',
      ].filter(Boolean);
    }
    default:
      return [`${shaded} ${ends} in all. No site is in two groups, ${halved}`];
  }
}
