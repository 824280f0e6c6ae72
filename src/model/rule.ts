import { inFull } from '../text/words.js';
import type { Biset, Cut } from './cut.js';
import { LimitError } from './errors.js';
import type { RiskGroup } from './failure-model.js';
import { without, type Graph } from './graph.js';

/**
 * A condition on all cuts alike: f(X) ≥ `target` for every nontrivial biset X, where f(X) is `vertexCapacity`
 * for each vertex of the wall plus the capacity from the inner set to the outside.
 */
export interface CutRule {
  readonly target: number;
  /** What one vertex may carry between two others; Infinity where no vertex fails. */
  readonly vertexCapacity: number;
  readonly directed?: boolean;
  /** 1 for the vertices that need anything: only bisets with one of them inside and one outside count. */
  readonly terminals?: Uint8Array;
  /**
   * 1 for each source, which is no terminal. A biset then counts if it has a terminal on one side and no source there,
   * and in a digraph only for the arcs into that side. Flows do not heed it: see `withSourcesMerged`.
   */
  readonly sources?: Uint8Array;
  /** 1 for each vertex that carries only as much as one link. It is no terminal. */
  readonly media?: Uint8Array;
  /** 1 for each vertex that never fails by itself. It is no terminal. Only the checker heeds it. */
  readonly sheltered?: Uint8Array;
  /** What one link carries; 1 unless capacities are counted in parts of that. */
  readonly scale?: number;
}

/** What a requirement asks, as data. The solvers, the search and the checker all start from it. */
export interface Rule extends CutRule {
  readonly directed: boolean;
  /** True when a link parallel to another never helps: a pair then counts once, whatever its capacity. */
  readonly simple: boolean;
  /**
   * `uniform` when every pair of terminals needs `target`. Else the pairs that need anything, as links whose
   * capacities are their needs; `target` is then the largest, and only links and media fail. In a digraph they are arcs.
   */
  readonly demands: 'uniform' | Graph;
  readonly risks?: Risks;
}

/** What must hold besides, after any one group has failed. */
export interface Risks {
  /** At least one. */
  readonly groups: readonly RiskGroup[];
  /** How many links the network has: a graph's further links are new ones. */
  readonly links: number;
  /** The rule for the graph without the group's links and those at its sites. Its sites are no terminals. */
  ruleAfter(group: Pick<RiskGroup, 'sites' | 'spots' | 'parts'>): Rule;
}

/** What a group of the ground takes from a cut: as much as one link for a stretch, and as one site for a junction. */
export function weightOf({ spots = [] }: Pick<RiskGroup, 'spots'>, { vertexCapacity }: CutRule): number {
  return spots.some((spot) => 'stretches' in spot) ? 1 : vertexCapacity;
}

/** What is left to hold, for every pair, once failures of this weight have struck. */
export function lowered(rule: Rule, weight: number): Rule {
  const { target, demands } = rule;
  if (demands === 'uniform') return { ...rule, target: target - weight };
  const left = without(demands, (pair) => demands.capacity[pair] <= weight);
  const capacity = left.capacity.map((need) => need - weight);
  return { ...rule, target: Math.max(0, target - weight), demands: { ...left, capacity } };
}

/** (2,k)-connectivity. */
export function mixedRule(k: number): Rule {
  return { target: 2 * k, vertexCapacity: k, directed: false, simple: k === 1, demands: 'uniform' };
}

/** k-edge-connectivity, or k-arc-connectivity. */
export function edgeRule(k: number, directed = false): Rule {
  return { target: k, vertexCapacity: Infinity, directed, simple: k === 1, demands: 'uniform' };
}

/** k-vertex-connectivity, given more than k vertices. */
export function vertexRule(k: number, directed = false): Rule {
  return { target: k, vertexCapacity: 1, directed, simple: true, demands: 'uniform' };
}

/** The same rule for capacities that count in units of 1/`scale`. */
export function scaledRule<R extends CutRule>(rule: R, scale: number): R {
  return { ...rule, target: rule.target * scale, vertexCapacity: rule.vertexCapacity * scale, scale };
}

/** What one vertex may carry between two others. */
export function carriedBy({ vertexCapacity, media, sheltered, scale = 1 }: CutRule, v: number): number {
  return media?.[v] ? scale : sheltered?.[v] ? Infinity : vertexCapacity;
}

/** What a wall adds to f. */
export function wallValue(rule: CutRule, wall: Iterable<number>): number {
  let value = 0;
  for (const v of wall) value += carriedBy(rule, v);
  return value;
}

/** Whether a nontrivial biset is one that must reach the target. Under demands that takes more to tell. */
export function separatesTerminals(
  { terminals, sources, demands = 'uniform' }: CutRule & Partial<Rule>,
  { inner, wall, direction }: Biset & Pick<Cut, 'direction'>,
): boolean {
  if (demands !== 'uniform' || !terminals) return demands === 'uniform';
  const sidesOf = (marks: Uint8Array): [inside: boolean, outside: boolean] => {
    const among = (vertices: Int32Array): number => vertices.reduce((count, v) => count + marks[v], 0);
    const all = markCounts.get(marks) ?? marks.reduce((count, is) => count + is, 0);
    markCounts.set(marks, all);
    const inside = among(inner);
    return [inside > 0, inside + among(wall) < all];
  };
  const [inside, outside] = sidesOf(terminals);
  if (!sources) return inside && outside;
  const [isFedInside, isFedOutside] = sidesOf(sources);
  return (inside && !isFedInside && direction !== 'out') || (outside && !isFedOutside && direction !== 'in');
}

const markCounts = new WeakMap<Uint8Array, number>();

/** The most vertices, media apart, in the wall of a violated biset. */
export function largestWall({ target, vertexCapacity }: CutRule): number {
  return Math.max(0, Math.ceil(target / vertexCapacity) - 1);
}

/**
 * Doubles count exactly below 2^53. No sum that decides anything exceeds `target` for each vertex: larger
 * capacities may be rounded, but they stay far above the target.
 */
export function requireExactArithmetic(target: number, vertices: number): void {
  if (target * (vertices + 2) <= Number.MAX_SAFE_INTEGER) return;
  throw new LimitError(
    `a cut of ${inFull(target)} at each of ${inFull(vertices)} vertices is past the limit of exact arithmetic ` +
      '(2^53 in all); count capacities in a larger unit, and lower k to match',
  );
}
