import { independentBound, separatorBound } from '../../checker/bounds.js';
import type { CertificateKind } from '../../model/certificate.js';
import { vertexRule } from '../../model/rule.js';
import { counted, listed } from '../../text/words.js';
import { BISETS, COMPONENTS, ENTERING, LEAVING } from '../certificates.js';
import { failures, type Definition } from '../definition.js';

export interface VertexOptions {
  /** Vertex-connected: this many paths that share no vertex. */
  readonly vertex?: number;
  /** With `vertex` or `demands`: read the network as a digraph. */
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
    `${counted(lacks.length, 'part of the network is', 'parts of the network are')} short of links, ` +
    `and a new link helps at most ${directed ? 'one' : 'two'} of them`,
};

export const vertex = {
  kind: 'vertex',
  option: 'vertex',
  help: 'survive any K-1 sites down: K-vertex-connected',
  label: 'Sites down: k-vertex-connected',
  switches: {
    directed: {
      help: 'links are one-way arcs',
      label: 'Sites down, with one-way links: k-vertex-connected digraph',
    },
  },
  words: ({ vertex: k, directed }) => ({
    name: `${k}-vertex-connected${directed ? ' as a digraph' : ''}`,
    survived: () => (k === 1 ? undefined : `any ${failures(k - 1, 'site down', 'sites down')}`),
  }),
  define: ({ vertex: k, directed = false }, { count }) => ({
    ...vertexRule(k, directed),
    k,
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
