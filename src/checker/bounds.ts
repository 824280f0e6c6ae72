/** The lower bounds that certificates prove for a uniform rule. None of them takes a flow. */
import type { Certificate, Flaw, Proof } from '../model/certificate.js';
import type { BisetFamily } from '../model/cut.js';
import type { Graph } from '../model/graph.js';
import type { Rule } from '../model/rule.js';
import { flawOf, measure, sumOf } from './groups.js';

/** Groups with disjoint inner sets. A new link leaves at most two of them, and a new arc at most one. */
export function disjointBound(network: Graph, rule: Rule, { family }: Certificate): Proof | Flaw {
  const groups = measure(network, rule, family);
  return 'flaw' in groups ? groups : served(groups.lacks, rule);
}

/**
 * Groups with disjoint inner sets, in which all sites that may take a link are of one class (Bang-Jensen, Gabow,
 * Jordán and Szigeti). No new link joins two such sites, so each leaves at most one of the groups.
 */
export function apartBound(network: Graph, rule: Rule, { family, premises }: Certificate): Proof | Flaw {
  const groups = measure(network, rule, family);
  if ('flaw' in groups) return groups;
  const { apart, ends } = premises ?? {};
  if (!apart) return { flaw: 'it speaks of classes of sites, and none are kept apart' };
  let common: number | undefined;
  for (const [v, group] of groups.groupOf.entries()) {
    if (group < 0 || ends?.[v] === 0) continue;
    if (apart[v] < 0 || apart[v] !== (common ??= apart[v]))
      return flawOf(group, 'has a site of another class');
  }
  return { bound: sumOf(groups.lacks), lacks: groups.lacks };
}

/** The same as `disjointBound` for the arcs that enter. */
export function enteringBound(network: Graph, rule: Rule, { family }: Certificate): Proof | Flaw {
  const turned = { ...network, source: network.target, target: network.source };
  const groups = measure(turned, rule, family, 0, family.size, true);
  return 'flaw' in groups ? groups : served(groups.lacks, rule);
}

/**
 * Groups with one wall and no link that leaves them. They, and the rest if it has a terminal, must be connected
 * when the wall fails, and a link joins only two pieces.
 */
export function componentsBound(network: Graph, rule: Rule, { family }: Certificate): Proof | Flaw {
  return piecesFrom(0, network, rule, family);
}

/**
 * A group within the wall of the others, which are components (Jackson and Jordán). The links that join those
 * avoid the wall, so the links that the first group lacks come on top.
 */
export function separatorBound(network: Graph, rule: Rule, { family }: Certificate): Proof | Flaw {
  const wall = new Set(family.size > 1 ? family.at(1).wall : []);
  if (wall.size === 0 || !family.at(0).inner.every((v) => wall.has(v))) {
    return flawOf(0, 'does not lie in the wall of the other groups');
  }
  const own = measure(network, rule, family, 0, 1);
  if ('flaw' in own) return own;
  const pieces = piecesFrom(1, network, rule, family);
  if ('flaw' in pieces) return pieces;
  return { bound: pieces.bound + sumOf(own.lacks), lacks: pieces.lacks.with(0, sumOf(own.lacks)) };
}

/**
 * Groups of which any two have disjoint inner sets or disjoint outsides (Frank and Jordán). No arc leaves two
 * of them, and an undirected link is an arc each way. A pass over the links for each group.
 */
export function independentBound(network: Graph, rule: Rule, { family }: Certificate): Proof | Flaw {
  const lacks = new Float64Array(family.size);
  for (let group = 0; group < family.size; group++) {
    const measured = measure(network, rule, family, group, group + 1);
    if ('flaw' in measured) return measured;
    lacks[group] = sumOf(measured.lacks);
    const { inner, wall } = family.at(group);
    const isOutside = new Uint8Array(network.vertices).fill(1);
    for (const part of [inner, wall]) for (const v of part) isOutside[v] = 0;
    for (let other = 0; other < group; other++) {
      const earlier = family.at(other);
      if (!earlier.inner.some((v) => measured.groupOf[v] === group)) continue;
      let outsideBoth = network.vertices - inner.length - wall.length;
      for (const part of [earlier.inner, earlier.wall]) for (const v of part) outsideBoth -= isOutside[v];
      if (outsideBoth > 0) {
        return flawOf(other, `and group ${group + 1} share a vertex inside and a vertex outside`);
      }
    }
  }
  return served(lacks, rule);
}

function served(lacks: Float64Array, { directed }: Rule): Proof {
  return { bound: directed ? sumOf(lacks) : Math.ceil(sumOf(lacks) / 2), lacks };
}

function piecesFrom(first: number, network: Graph, rule: Rule, family: BisetFamily): Proof | Flaw {
  const groups = measure(network, rule, family, first);
  if ('flaw' in groups) return groups;
  const { size, bounds, members } = family;
  const wall = new Set(first < size ? family.at(first).wall : []);
  for (let group = first; group < size; group++) {
    let isSame = bounds[2 * group + 2] - bounds[2 * group + 1] === wall.size;
    for (let at = bounds[2 * group + 1]; at < bounds[2 * group + 2]; at++) isSame &&= wall.has(members[at]);
    if (!isSame) return flawOf(group, `has another wall than group ${first + 1}`);
    if (groups.leaving[group - first] > 0) return flawOf(group, 'has a link that leaves it');
  }
  const matters = (v: number): boolean => rule.terminals?.[v] !== 0 || rule.sources?.[v] === 1;
  const hasRest = groups.groupOf.some((group, v) => group < 0 && matters(v) && !wall.has(v));
  const pieces = size - first + (hasRest ? 1 : 0);
  return { bound: Math.max(0, pieces - 1), lacks: new Float64Array(size).fill(1) };
}
