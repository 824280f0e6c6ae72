import { LimitError } from '../model/errors.js';

/**
 * A requirement on all cuts alike: f(X) ≥ `target` for every nontrivial biset X, where f(X) is `pass` for
 * each vertex of the wall plus the capacity from the inner set to the outside.
 */
export interface CutRule {
  readonly target: number;
  /** What one vertex may carry between two others. */
  readonly pass: number;
  readonly directed?: boolean;
}

/** (2,k)-connectivity. */
export function mixedRule(k: number): CutRule {
  return { target: 2 * k, pass: k };
}

/** k-edge-connectivity: no vertex fails. */
export function edgeRule(k: number): CutRule {
  return { target: k, pass: Infinity };
}

/** The same rule for capacities that count in units of 1/`scale`. */
export function scaledRule(rule: CutRule, scale = 1): CutRule {
  return { ...rule, target: rule.target * scale, pass: rule.pass * scale };
}

/** What a wall of `size` vertices adds to f. An empty wall adds 0, even where `pass` is infinite. */
export function wallValue({ pass }: CutRule, size: number): number {
  return size === 0 ? 0 : size * pass;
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
