import { LimitError } from './errors.js';
import type { Graph } from './graph.js';

/**
 * A condition on all cuts alike: f(X) ≥ `target` for every nontrivial biset X, where f(X) is `vertexCapacity`
 * for each vertex of the wall plus the capacity from the inner set to the outside.
 */
export interface CutRule {
  readonly target: number;
  /** What one vertex may carry between two others; Infinity where no vertex fails. */
  readonly vertexCapacity: number;
  readonly directed?: boolean;
}

/** What a requirement asks, as data. The solvers, the search and the checker all start from it. */
export interface Rule extends CutRule {
  readonly directed: boolean;
  /** True when a link parallel to another never helps: a pair then counts once, whatever its capacity. */
  readonly simple: boolean;
  /**
   * `uniform` when every pair of vertices needs `target`. Else the pairs that need anything, as links whose
   * capacities are their needs; `target` is then the largest, and only links fail, in an undirected graph.
   */
  readonly demands: 'uniform' | Graph;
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

/** What a wall of `size` vertices adds to f. An empty wall adds 0, even where no vertex fails. */
export function wallValue({ vertexCapacity }: CutRule, size: number): number {
  return size === 0 ? 0 : size * vertexCapacity;
}

/** The most vertices in the wall of a violated biset. */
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
    `a cut of ${target} at each of ${vertices} vertices is past the limit of exact arithmetic ` +
      '(2^53 in all); count capacities in a larger unit, and lower k to match',
  );
}
