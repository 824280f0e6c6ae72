import { demandsBound } from '../../checker/demands-bound.js';
import type { CertificateKind } from '../../model/certificate.js';
import { InputError } from '../../model/errors.js';
import { GraphBuilder, type Graph } from '../../model/graph.js';
import type { Demand } from '../../model/instance.js';
import type { VertexIds } from '../../model/network.js';
import type { Rule } from '../../model/rule.js';
import { vertexWithId } from '../../model/vertex-finder.js';
import { ID, rows, whole } from '../../schema/schema.js';
import { UnionFind } from '../../structures/union-find.js';
import { counted, quoted } from '../../text/words.js';
import { BOTH_ENDS, partsShort } from '../certificates.js';
import type { Definition } from '../definition.js';

export interface LocalOptions {
  /** Paths that share no link, pair by pair or vertex by vertex. */
  readonly demands?: readonly Demand[];
}

const DEMANDS: CertificateKind = {
  name: 'demands',
  check: demandsBound,
  explain({ lacks, roles = [] }) {
    const short = lacks.filter((_, group) => roles[group] !== 'marginal');
    const marginal = lacks.length - short.length;
    const clauses = [
      marginal > 0 &&
        counted(
          marginal,
          'part of the network is cut off and takes a link',
          'parts of the network are cut off and take a link each',
        ),
      short.length > 0 && `${partsShort(short)}, and ${BOTH_ENDS}`,
    ];
    return clauses.filter(Boolean).join('; besides, ');
  },
};

const PAIR_ROW = { source: ID, target: ID, k: whole(0) };
const VERTEX_ROW = { vertex: ID, k: whole(0) };

/** Local edge-connectivity: each pair of vertices has as many link-disjoint paths as it demands. */
export const local = {
  kind: 'local',
  option: 'demands',
  help: 'paths needed, as rows source,target,k or vertex,k',
  label: 'Link cuts, pair by pair: demands from a table',
  table: {
    label: 'Demands',
    rows: rows((row) => ('vertex' in row ? VERTEX_ROW : PAIR_ROW)),
    toSave: ({ demands }) =>
      demands.map((row) =>
        'vertex' in row
          ? { vertex: String(row.vertex), k: row.k }
          : { source: String(row.source), target: String(row.target), k: row.k },
      ),
  },
  words: () => ({ name: 'as connected as the demands ask', survived: () => undefined }),
  define(options, ids, terminals) {
    const rule = demandRule(demandsOf(options.demands, ids), terminals);
    return {
      ...rule,
      k: rule.target,
      certificates: [DEMANDS],
      hasMinMax: true,
    };
  },
  afterGroup({ demands }, terminals) {
    const { capacity, ...pairs } = demands as Graph;
    return demandRule({ ...pairs, capacity: capacity.map((k) => k - 1) }, terminals);
  },
} as const satisfies Definition<Required<LocalOptions>>;

/**
 * With terminals, what the demands imply between those: paths from u to v and from v to w are as many from u to
 * w, so a vertex that needs nothing still passes its neighbours' demands on.
 */
function demandRule(pairs: Graph, terminals?: Uint8Array): Rule {
  const { vertices, source, target, capacity } = pairs;
  const kept = new GraphBuilder(vertices, source.length);
  const clusters = new UnionFind(vertices);
  const terminalIn = new Int32Array(vertices).map((_, v) => (terminals?.[v] ? v : -1));
  const largestFirst = terminals
    ? [...source.keys()].sort((a, b) => capacity[b] - capacity[a])
    : source.keys();
  for (const pair of largestFirst) {
    let [u, v] = [source[pair], target[pair]];
    if (terminals) {
      [u, v] = [terminalIn[clusters.find(u)], terminalIn[clusters.find(v)]];
      clusters.union(source[pair], target[pair]);
      terminalIn[clusters.find(source[pair])] = Math.max(u, v);
    }
    if (capacity[pair] > 0 && u !== v && Math.min(u, v) >= 0) kept.add(u, v, capacity[pair]);
  }
  const demands = kept.build();
  const largest = demands.capacity.reduce((most, need) => Math.max(most, need), 0);
  return { target: largest, vertexCapacity: Infinity, directed: false, simple: false, demands };
}

/** Every row must be met, so rows of both kinds may be mixed, and the largest of repeated rows counts. */
function demandsOf(given: readonly Demand[], ids: VertexIds): Graph {
  const pairs = new GraphBuilder(ids.count);
  const level = new Float64Array(ids.count);
  for (const [index, row] of given.entries()) {
    const vertexOf = (id: unknown): number => vertexWithId(ids, id, `demand ${index + 1}`);
    if ('vertex' in row) {
      const v = vertexOf(row.vertex);
      level[v] = Math.max(level[v], row.k);
      continue;
    }
    const [u, v] = [vertexOf(row.source), vertexOf(row.target)];
    if (row.k === 0) continue;
    if (u === v)
      throw new InputError(
        `demand ${index + 1} asks for paths from ${quoted(row.source)} to itself; name two different vertices`,
      );
    pairs.add(u, v, row.k);
  }

  // Whoever has enough paths to the most demanding vertex has enough to every other.
  const top = level.reduce((best, k, v) => (k > level[best] ? v : best), 0);
  level.forEach((k, v) => k > 0 && v !== top && pairs.add(v, top, k));
  return pairs.build();
}
