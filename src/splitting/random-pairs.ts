import { GraphBuilder, type Graph } from '../model/graph.js';
import type { Random } from '../model/random.js';

/** Room for the links that `pinch` adds. */
const SPARE_LINKS = 64;

/**
 * Pairs the link ends in `rest` at random, and lowers `rest` by what it uses. Few ends are left over, unless
 * one vertex has most of them.
 *
 * Ends travel in bundles of up to a quarter of the target: few enough that the work does not grow with k,
 * and small enough that a vertex does not stake all on one partner.
 * @param target one for all vertices, or each vertex's own
 */
export function randomPairs(rest: Float64Array, target: number | Float64Array, random: Random): Graph {
  const bundleSize = typeof target === 'number' ? quarterOf(target) : target.map(quarterOf);
  const owners = bundleOwners(rest, bundleSize);
  if (bundleSize === 1 && owners.length % 2 === 0) return unitPairs(owners, rest, random);
  random.shuffle(owners);
  const links = new GraphBuilder(rest.length, owners.length + SPARE_LINKS);
  let u = -1;
  let held = 0;
  for (let i = 0; i < owners.length; i++) {
    const v = owners[i];
    const bundle = Math.min(sizeAt(bundleSize, v), rest[v]);
    rest[v] -= bundle;
    const amount = u === v ? 0 : Math.min(held, bundle);
    if (amount > 0) links.add(u, v, amount);
    if (bundle > amount) u = v;
    held += bundle - 2 * amount;
  }
  if (held > 0) rest[u] += pinch(links, u, held);
  return links.build();
}

/** Single ends. A random half of them stays in order, which halves the scattered work on the links later. */
function unitPairs(ends: Int32Array, rest: Float64Array, random: Random): Graph {
  const half = ends.length / 2;
  const links = new GraphBuilder(rest.length, half + SPARE_LINKS);
  const { source, target } = links;
  for (let i = 0, ordered = 0; i < ends.length; i++) {
    if (random.below(ends.length - i) < half - ordered) source[ordered++] = ends[i];
    else target[i - ordered] = ends[i];
  }
  random.shuffle(target.subarray(0, half));
  const pairedWithItself: number[] = [];
  for (let i = 0; i < half; i++) {
    if (source[i] === target[i]) pairedWithItself.push(source[i]);
    else links.add(source[i], target[i]);
  }
  rest.fill(0);
  for (const u of pairedWithItself) rest[u] += pinch(links, u, 2, random.below(links.size));
  return links.build();
}

/** Uses up ends of u, two at a time, by leading links through it, from link `last` down. Returns how many are left. */
function pinch(links: GraphBuilder, u: number, ends: number, last = links.size - 1): number {
  let left = ends;
  for (let link = Math.min(last, links.size - 1); link >= 0 && left >= 2; link--) {
    const [a, b] = [links.source[link], links.target[link]];
    if (a === u || b === u || links.capacity[link] === 0) continue;
    const amount = Math.min(links.capacity[link], Math.floor(left / 2));
    links.capacity[link] -= amount;
    links.add(a, u, amount);
    links.add(b, u, amount);
    left -= 2 * amount;
  }
  return left;
}

/** Each vertex once for each of its bundles. */
export function bundleOwners(rest: Float64Array, bundleSize: number | Float64Array): Int32Array {
  let bundles = 0;
  for (let v = 0; v < rest.length; v++) bundles += Math.ceil(rest[v] / sizeAt(bundleSize, v));
  const owners = new Int32Array(bundles);
  for (let v = 0, size = 0; v < rest.length; v++) {
    for (let left = rest[v]; left > 0; left -= sizeAt(bundleSize, v)) owners[size++] = v;
  }
  return owners;
}

export function quarterOf(target: number): number {
  return Math.max(1, Math.ceil(target / 4));
}

function sizeAt(bundleSize: number | Float64Array, v: number): number {
  return typeof bundleSize === 'number' ? bundleSize : bundleSize[v];
}
