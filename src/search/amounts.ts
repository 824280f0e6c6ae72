/** The largest amount in whole hundredths of which all these are multiples, as with prices; 0 if there is none. */
export function commonStep(amounts: Iterable<number>): number {
  let step = 0;
  for (const amount of amounts) {
    let cents = Math.round(100 * amount);
    if (!Number.isSafeInteger(cents) || Math.abs(100 * amount - cents) > 1e-13 * cents) return 0;
    while (cents > 0) [step, cents] = [cents, step % cents];
  }
  return step / 100;
}

/** The most that a sum of so many floating-point terms is off, if their sizes add up to `magnitude`. */
export function roundingError(magnitude: number, terms: number): number {
  return (terms + 1) * Number.EPSILON * magnitude;
}

/** Sums of so many terms in another order differ by rounding. */
export function withRounding(budget: number, terms: number): number {
  return budget + roundingError(budget, terms);
}

/** Whether a plan lies so far above its bound that dearer ways to either pay. */
export function isGapWide(value: number, bound: number): boolean {
  return value > 1.03 * bound;
}
