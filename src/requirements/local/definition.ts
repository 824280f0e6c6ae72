import { demandsBound } from '../../checker/demands-bound.js';
import type { CertificateKind } from '../../model/certificate.js';
import { InputError } from '../../model/errors.js';
import { GraphBuilder, without, type Graph } from '../../model/graph.js';
import type { Demand } from '../../model/instance.js';
import type { VertexIds } from '../../model/network.js';
import type { Rule } from '../../model/rule.js';
import { vertexWithId } from '../../model/vertex-finder.js';
import { ID, rows, whole } from '../../schema/schema.js';
import { counted, quoted } from '../../text/words.js';
import { BOTH_ENDS, partsShort } from '../certificates.js';
import type { Definition } from '../definition.js';

export interface LocalOptions {
  /** Paths that share no link, pair by pair or vertex by vertex. */
  readonly demands?: readonly Demand[];
  /** With `demands`: the paths lead from source to target, over one-way and two-way links. */
  readonly directed?: boolean;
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
  },
  switches: {
    directed: {
      help: 'links are one-way arcs',
      label: 'One-way link cuts, pair by pair: demands from a table',
    },
  },
  words: () => ({ name: 'as connected as the demands ask', survived: () => undefined }),
  define({ demands, directed = false }, ids, terminals) {
    const { pairs, idleDemands } = resolveDemands(demands, directed, ids, terminals);
    const rule = demandRule(pairs, directed);
    return {
      ...rule,
      k: rule.target,
      certificates: [DEMANDS],
      hasMinMax: !directed,
      ...(idleDemands > 0 && { idleDemands }),
    };
  },
  afterGroup({ demands, directed }) {
    const pairs = demands as Graph;
    const left = without(pairs, (pair) => pairs.capacity[pair] === 1);
    return demandRule({ ...left, capacity: left.capacity.map((k) => k - 1) }, directed);
  },
} as const satisfies Definition<LocalOptions & { demands: readonly Demand[] }>;

function demandRule(demands: Graph, directed: boolean): Rule {
  const largest = demands.capacity.reduce((most, need) => Math.max(most, need), 0);
  return { target: largest, vertexCapacity: Infinity, directed, simple: false, demands };
}

/**
 * Rows of both kinds may be mixed, and the largest of repeated rows counts. A row that names a vertex outside
 * `terminals` is idle: it asks nothing of the others, not even what it would imply together with further rows.
 */
function resolveDemands(
  given: readonly Demand[],
  directed: boolean,
  ids: VertexIds,
  terminals?: Uint8Array,
): { pairs: Graph; idleDemands: number } {
  const pairs = new GraphBuilder(ids.count);
  const level = new Float64Array(ids.count);
  let idleDemands = 0;
  for (const [index, row] of given.entries()) {
    const vertexOf = (id: unknown): number => vertexWithId(ids, id, `demand ${index + 1}`);
    const u = vertexOf('vertex' in row ? row.vertex : row.source);
    const v = 'vertex' in row ? u : vertexOf(row.target);
    if (row.k === 0) continue;
    if (u === v && !('vertex' in row))
      throw new InputError(
        `demand ${index + 1} asks for paths from ${quoted(row.source)} to itself; name two different vertices`,
      );
    if (terminals && !(terminals[u] && terminals[v])) idleDemands++;
    else if (u === v) level[v] = Math.max(level[v], row.k);
    else pairs.add(u, v, row.k);
  }

  // Whoever has enough paths to the most demanding terminal has enough to every other.
  const top = level.reduce((best, k, v) => (k > level[best] ? v : best), 0);
  level.forEach((k, v) => {
    if (k === 0 || v === top) return;
    pairs.add(v, top, k);
    if (directed) pairs.add(top, v, k);
  });
  return { pairs: pairs.build(), idleDemands };
}
