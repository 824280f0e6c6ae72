import { BisetAlgebra } from '../../flow/algebra.js';
import { familyShortfall, type Flaw } from '../../flow/family-values.js';
import { Marks } from '../../flow/marks.js';
import type { CutRule } from '../../flow/rule.js';
import { BisetFamily, NO_VERTICES, type Biset } from '../../model/cut.js';
import { reversed, type Graph } from '../../model/graph.js';
import { foreignCertificate, type Certificate } from '../../model/problem.js';
import { UnionFind } from '../../model/union-find.js';
import { Partition } from '../connect/partition.js';

/** The kinds of certificate: disjoint sets that too few arcs leave, or that too few enter. */
export const LEAVING = 'leaving';
export const ENTERING = 'entering';
export type Kind = typeof LEAVING | typeof ENTERING;

/** A new arc leaves at most one of some disjoint sets, and enters at most one. */
export function arcBound(graph: Graph, { kind, family }: Certificate, rule: CutRule): number | Flaw {
  if (kind !== LEAVING && kind !== ENTERING) return foreignCertificate(kind);
  return familyShortfall(kind === LEAVING ? graph : reversed(graph), family, rule);
}

/**
 * Uncrosses tight sets that cover all the ends of one kind into a certificate for as many arcs.
 *
 * Two tight sets that meet have a tight union, unless that is everything. In that case they hold all the ends
 * between them, and their complements are disjoint and lack just as much in the other direction.
 */
export function certificateFrom(tight: BisetFamily, kind: Kind, vertices: number): Certificate {
  const unions = new UnionFind(vertices);
  const met = new Marks(vertices);
  const covered = new Uint8Array(vertices);
  const { bounds, members } = tight;
  for (let index = 0; index < tight.size; index++) {
    met.clear();
    let size = 0;
    for (let at = bounds[2 * index]; at < bounds[2 * index + 1]; at++) {
      const root = unions.find(members[at]);
      if (met.indexOf(root) >= 0) continue;
      met.add(root);
      covered[root] = 1;
      size += unions.sizeOf(root);
    }
    if (size === vertices) {
      const family = twoComplements(tight.at(index), Partition.of(unions, vertices));
      return { kind: kind === LEAVING ? ENTERING : LEAVING, family };
    }
    for (let i = 1; i < met.size; i++) unions.union(met.items[0], met.items[i]);
  }
  const parts = Partition.of(unions, vertices);
  return { kind, family: parts.family(parts.where((part) => covered[parts.first(part)] === 1)) };
}

/** X meets every part. The two tight sets are a part Y that X does not hold, and X with all other parts. */
function twoComplements(x: Biset, parts: Partition): BisetFamily {
  const algebra = new BisetAlgebra(parts.partOf.length);
  const [outsider] = algebra.complement(x).inner;
  const y = { inner: parts.at(parts.partOf[outsider]), wall: NO_VERTICES };
  return BisetFamily.of([algebra.complement(y), algebra.difference(y, x)]);
}
