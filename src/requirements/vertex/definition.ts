import { independentBound, separatorBound } from '../../checker/bounds.js';
import type { CertificateKind } from '../../model/certificate.js';
import { vertexRule } from '../../model/rule.js';
import { counted, listed } from '../../model/words.js';
import { BISETS, COMPONENTS, ENTERING, LEAVING } from '../certificates.js';
import { survives, type Definition } from '../definition.js';

export interface VertexOptions {
  /** Vertex-connected: this many paths that share no vertex. */
  readonly vertex?: number;
  /** With `vertex`: read the network as a digraph. */
  readonly directed?: boolean;
}

const SEPARATOR: CertificateKind = {
  name: 'separator',
  check: separatorBound,
  explain: ({ family, lacks, bound }, _rule, name) =>
    `it takes ${counted(bound - lacks[0], 'link')} to join the pieces that are left without ` +
    `${listed(Array.from(family.at(1).wall), name)}, and ${name(family.at(0).inner[0])} lacks ` +
    `${counted(lacks[0], 'link')} besides`,
};

const PAIRS: CertificateKind = {
  name: 'pairs',
  check: independentBound,
  explain: ({ lacks }, { directed }) =>
    `${counted(lacks.length, 'group')} of sites fall short, and no ` +
    `${directed ? 'arc serves two' : 'link serves more than two'} of them`,
};

export const vertex = {
  kind: 'vertex',
  option: 'vertex',
  help: 'K-vertex-connected: survives K-1 site failures',
  label: 'k-vertex-connected',
  switches: {
    directed: { help: 'with --vertex: links are one-way arcs', label: 'k-vertex-connected digraph' },
  },
  define: ({ vertex: k, directed = false }, { count }) => ({
    ...vertexRule(k, directed),
    k,
    name: `${k}-vertex-connected${directed ? ' as a digraph' : ''}`,
    promise: () => survives(k, counted(k - 1, 'site')),
    certificates: directed ? [LEAVING, ENTERING, PAIRS] : [BISETS, COMPONENTS, SEPARATOR, PAIRS],
    // Frank and Jordán's theorem covers every digraph, but the search for its certificate can be too slow.
    hasMinMax: k <= (directed ? 1 : 2),
    impossible:
      count > k
        ? undefined
        : `that takes at least ${k + 1} vertices, so that each can have ` +
          `${k === 1 ? 'a neighbour' : `${k} neighbours`}, and this network has ${count}`,
  }),
  afterGroup: ({ k, directed }) => vertexRule(Math.max(1, k - 1), directed),
} as const satisfies Definition<VertexOptions & { vertex: number }>;
