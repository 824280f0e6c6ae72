/** How many of the indices below `length` pass a test that they pass up to some point, and fail from there on. */
export function countBelow(length: number, passes: (index: number) => boolean): number {
  let count = 0;
  for (let step = 2 ** (31 - Math.clz32(length)); step >= 1; step /= 2)
    if (count + step <= length && passes(count + step - 1)) count += step;
  return count;
}
