import { edgeRule } from '../../model/rule.js';
import { APART, BISETS, COMPONENTS } from '../certificates.js';
import { linkCuts, type Definition } from '../definition.js';

export interface EdgeOptions {
  /** Edge-connected: this many paths that share no link. */
  readonly edge?: number;
}

export const edge = {
  kind: 'edge',
  option: 'edge',
  help: 'survive any K-1 link cuts: K-edge-connected',
  label: 'Link cuts: k-edge-connected',
  words: ({ edge: k }) => ({
    name: k === 1 ? 'connected' : `${k}-edge-connected`,
    survived: (capacities) => (k === 1 ? undefined : `any ${linkCuts(k - 1, capacities)}`),
  }),
  define: ({ edge: k }, _ids, terminals) => ({
    ...edgeRule(k),
    k,
    certificates: terminals ? [BISETS, COMPONENTS] : k === 1 ? [COMPONENTS] : [BISETS, APART],
    hasMinMax: true,
  }),
  afterGroup: ({ k }) => edgeRule(Math.max(1, k - 1)),
} as const satisfies Definition<Required<EdgeOptions>>;
