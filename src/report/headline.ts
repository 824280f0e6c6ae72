/** The parts of a plan's headline: its size, and what is proven of it and what is not. */
import { describeAmount, counted } from '../text/words.js';

interface Amount {
  readonly total: number;
  readonly unit: string;
}

/** That a plan is the best in one respect. */
export interface Claim {
  /** Such as `the fewest links`. */
  readonly best: string;
  readonly isProven: boolean;
  /** How much better a plan might be, as a clause. */
  readonly doubt?: string;
}

/** Such as `proven the fewest links, but not proven the shortest plan (one might be 4% shorter)`. */
export function describeClaims(claims: readonly Claim[]): string {
  const clauses = claims.map(({ best, isProven, doubt }, at) => {
    const claim = isProven || !doubt ? best : `${best} (${doubt})`;
    const status = isProven ? 'proven' : 'not proven';
    if (at === 0) return `${status} ${claim}`;
    return isProven === claims[at - 1].isProven
      ? `${isProven ? 'and' : 'nor'} ${claim}`
      : `but ${status} ${claim}`;
  });
  return clauses.join(', ');
}

/** Such as `Add 11 links, 2,121.9 km in all`. */
export function describeSize(links: number, cost?: Amount, currency?: string): string {
  const opening = `Add ${counted(links, 'link')}`;
  if (!cost) return opening;
  const measure = { km: '', cost: 'at a cost of ' }[cost.unit] ?? 'of length ';
  return `${opening}, ${measure}${describeAmount(cost.total, cost.unit, currency)}${links > 1 ? ' in all' : ''}`;
}

/** Such as `Length: 2,121.9 km`. */
export function describeTotal({ total, unit }: Amount, currency?: string): string {
  return `${unit === 'cost' ? 'Cost' : 'Length'}: ${describeAmount(total, unit, currency)}`;
}

export function cheaperWords(unit: string): [comparative: string, superlative: string] {
  return unit === 'cost' ? ['cheaper', 'cheapest'] : ['shorter', 'shortest'];
}

/** The share of a value by which its bound is less, rounded up. */
export function describeGap(value: number, lowerBound: number): string {
  return `${Math.ceil((1000 * (value - lowerBound)) / value) / 10}%`;
}
