import type { Flaw } from '../model/certificate.js';
import { GraphBuilder, type Graph } from '../model/graph.js';
import type { Pair, VertexId } from '../model/instance.js';
import type { VertexIds } from '../model/network.js';
import { shown } from '../text/words.js';

/** The plan's links in vertex numbers, entry by entry. */
export function readLinks(added: readonly (Pair & { count?: number })[], ids: VertexIds): Graph | Flaw {
  const builder = new GraphBuilder(ids.count, added.length);
  for (const { source, target, count = 1 } of added) {
    const u = ids.indexOf(String(source));
    const v = ids.indexOf(String(target));
    if (u < 0 || v < 0) return lacking(u < 0 ? source : target);
    builder.add(u, v, count);
  }
  const links = builder.build();
  return findOddEntry(links, ids) ?? links;
}

/** A loop, or a count that is none. */
export function findOddEntry({ source, target, capacity }: Graph, ids: VertexIds): Flaw | undefined {
  const odd = capacity.findIndex(
    (count, entry) => !Number.isSafeInteger(count) || count < 1 || source[entry] === target[entry],
  );
  if (odd < 0) return undefined;
  const [u, v] = [source[odd], target[odd]].map((end) => shown(ids.at(end)));
  return {
    flaw:
      source[odd] === target[odd]
        ? `it links ${u} to itself`
        : `it links ${u} and ${v} ${capacity[odd]} times`,
  };
}

export function lacking(id: VertexId): Flaw {
  return { flaw: `it names the vertex ${shown(id)}, which the network lacks` };
}
