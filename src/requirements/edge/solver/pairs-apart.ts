import { GraphBuilder, type Graph } from '../../../model/graph.js';
import { holdersOf } from '../../../model/extension.js';
import type { Random } from '../../../model/random.js';
import { sumOf } from '../../../splitting/minimal-extension.js';

/**
 * A random pairing of ends in which no pair lies within a class. It leaves none over if their number is even and no
 * class has over half: lined up by class, each end is paired with the one half the line further on.
 * @param classOf a number below that of the vertices for each
 * @param bundle the most ends that go together, so that the work does not grow with k
 */
export function pairsApart(ends: Float64Array, classOf: Int32Array, bundle: number, random: Random): Graph {
  const line: { v: number; ends: number }[] = [];
  const rankOf = new Float64Array(ends.length);
  for (const v of holdersOf(ends)) {
    rankOf[classOf[v]] = random.fraction();
    for (let left = ends[v]; left > 0; left -= bundle) line.push({ v, ends: Math.min(left, bundle) });
  }
  random
    .shuffle(line)
    .sort((a, b) => rankOf[classOf[a.v]] - rankOf[classOf[b.v]] || classOf[a.v] - classOf[b.v]);

  let middle = 0;
  let skipped = Math.ceil(sumOf(ends) / 2);
  for (; middle < line.length && line[middle].ends <= skipped; middle++) skipped -= line[middle].ends;
  const far = line.slice(middle).map(({ v, ends }, at) => ({ v, ends: at === 0 ? ends - skipped : ends }));
  const links = new GraphBuilder(ends.length, line.length);
  for (let i = 0, j = 0; j < far.length;) {
    const [a, b] = [line[i], far[j]];
    const amount = Math.min(a.ends, b.ends);
    if (classOf[a.v] !== classOf[b.v]) links.add(a.v, b.v, amount);
    if ((a.ends -= amount) === 0) i++;
    if ((b.ends -= amount) === 0) j++;
  }
  return mixed(links, classOf, random);
}

/** The line pairs a small class with just one other. So each link trades an end with a random one, where it may. */
function mixed(links: GraphBuilder, classOf: Int32Array, random: Random): Graph {
  for (let link = links.size; link-- > 0;) {
    const other = random.below(links.size);
    const [a, b] = [links.source[link], links.target[link]];
    const [c, d] = random.shuffle([links.source[other], links.target[other]]);
    if (other === link || classOf[a] === classOf[d] || classOf[c] === classOf[b]) continue;
    const amount = Math.min(links.capacity[link], links.capacity[other]);
    if (links.capacity[link] > amount) links.add(a, b, links.capacity[link] - amount);
    if (links.capacity[other] > amount) links.add(c, d, links.capacity[other] - amount);
    [links.target[link], links.source[other], links.target[other]] = [d, c, b];
    links.capacity[link] = links.capacity[other] = amount;
  }
  return links.build();
}
