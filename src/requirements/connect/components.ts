import { familyValues, type Flaw } from '../../flow/family-values.js';
import { wallValue, type CutRule } from '../../flow/rule.js';
import { NO_VERTICES, type BisetFamily } from '../../model/cut.js';
import type { Graph } from '../../model/graph.js';
import type { Certificate } from '../../model/problem.js';
import { UnionFind } from '../../model/union-find.js';
import { Partition } from './partition.js';

/** The kind of certificate that lists components which the failure of one wall, perhaps empty, leaves. */
export const COMPONENTS = 'components';

/** The components once the vertices of `wall` have failed. Each of those is a part by itself. */
export function componentsOf({ vertices, source, target }: Graph, wall = NO_VERTICES): Partition {
  const failed = new Uint8Array(vertices);
  for (const v of wall) failed[v] = 1;
  const sets = new UnionFind(vertices);
  for (let link = 0; link < source.length; link++) {
    if (!failed[source[link]] && !failed[target[link]]) sets.union(source[link], target[link]);
  }
  return Partition.of(sets, vertices);
}

/** All components beside the wall but a largest one, so that each stands for one link. */
export function componentsCertificate(components: Partition, wall = NO_VERTICES): Certificate {
  const parts = components.where((part) => !wall.includes(components.first(part)));
  const { bounds } = components;
  const sizeOf = (index: number): number => bounds[parts[index] + 1] - bounds[parts[index]];
  let largest = 0;
  for (let index = 1; index < parts.length; index++) if (sizeOf(index) > sizeOf(largest)) largest = index;
  parts.splice(largest, 1);
  return { kind: COMPONENTS, family: components.family(parts, wall) };
}

/**
 * The graph must stay connected when the wall fails, and a link joins two pieces at most. The pieces are the
 * family's inner sets and, if any vertex is left, the rest.
 */
export function componentsBound(graph: Graph, family: BisetFamily, rule: CutRule): number | Flaw {
  const values = familyValues(graph, family, rule);
  if ('flaw' in values) return values;
  if (family.size === 0) return 0;
  const wall = new Set(family.at(0).wall);
  const { bounds, members } = family;
  let covered = wall.size;
  for (let i = 0; i < family.size; i++) {
    let shared = 0;
    for (let at = bounds[2 * i + 1]; at < bounds[2 * i + 2]; at++) if (wall.has(members[at])) shared++;
    if (shared < Math.max(wall.size, bounds[2 * i + 2] - bounds[2 * i + 1])) {
      return { flaw: `group ${i + 1} has another wall than group 1` };
    }
    if (values[i] > wallValue(rule, wall.size)) return { flaw: `group ${i + 1} has a link that leaves it` };
    covered += bounds[2 * i + 1] - bounds[2 * i];
  }
  return covered < graph.vertices ? family.size : family.size - 1;
}
