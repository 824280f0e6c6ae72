import { demandsBound } from '../../checker/demands-bound.js';
import type { CertificateKind } from '../../model/certificate.js';
import { InputError } from '../../model/errors.js';
import { GraphBuilder, type Graph } from '../../model/graph.js';
import type { VertexIds } from '../../model/network.js';
import type { Demand, VertexId } from '../../model/study.js';
import { ID, rows, whole } from '../../model/validation.js';
import { counted, quoted } from '../../model/words.js';
import { groupsLack } from '../certificates.js';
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
        `${counted(marginal, 'cut-off group')} of sites ${marginal === 1 ? 'takes a link' : 'take a link each'}`,
      short.length > 0 && `${groupsLack(short, 'link end')}, and a link has two ends`,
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
  label: 'Demands from a table',
  table: {
    rows: rows((row) => ('vertex' in row ? VERTEX_ROW : PAIR_ROW)),
    toSave: ({ demands }) =>
      demands.map((row) =>
        'vertex' in row
          ? { vertex: String(row.vertex), k: row.k }
          : { source: String(row.source), target: String(row.target), k: row.k },
      ),
  },
  define(options, ids) {
    const demands = demandsOf(options.demands, ids);
    const k = demands.capacity.reduce((largest, need) => Math.max(largest, need), 0);
    return {
      target: k,
      vertexCapacity: Infinity,
      directed: false,
      simple: false,
      demands,
      k,
      name: 'as connected as the demands ask',
      promise: () => 'each pair of sites has as many link-disjoint paths as it needs',
      certificates: [DEMANDS],
      hasMinMax: true,
    };
  },
} as const satisfies Definition<Required<LocalOptions>>;

/** Every row must be met, so rows of both kinds may be mixed, and the largest of repeated rows counts. */
function demandsOf(given: readonly Demand[], ids: VertexIds): Graph {
  const pairs = new GraphBuilder(ids.count);
  const level = new Float64Array(ids.count);
  for (const [index, row] of given.entries()) {
    const fail = (reason: string): never => {
      throw new InputError(`demand ${index + 1} ${reason}`);
    };
    const vertexOf = (id: VertexId): number => {
      const vertex = ids.indexOf(String(id));
      return vertex >= 0 ? vertex : fail(`names the vertex ${quoted(id)}, which the network lacks`);
    };
    if ('vertex' in row) {
      const v = vertexOf(row.vertex);
      level[v] = Math.max(level[v], row.k);
      continue;
    }
    const [u, v] = [vertexOf(row.source), vertexOf(row.target)];
    if (row.k === 0) continue;
    if (u === v) fail(`asks for paths from ${quoted(row.source)} to itself; name two different vertices`);
    pairs.add(u, v, row.k);
  }

  // Whoever has enough paths to the most demanding vertex has enough to every other.
  const top = level.reduce((best, k, v) => (k > level[best] ? v : best), 0);
  level.forEach((k, v) => k > 0 && v !== top && pairs.add(v, top, k));
  return pairs.build();
}
