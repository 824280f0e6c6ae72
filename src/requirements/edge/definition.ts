import { edgeRule } from '../../model/rule.js';
import { APART, BISETS, COMPONENTS } from '../certificates.js';
import { linksLost, survives, type Definition } from '../definition.js';

export interface EdgeOptions {
  /** Edge-connected: this many paths that share no link. */
  readonly edge?: number;
}

export const edge = {
  kind: 'edge',
  option: 'edge',
  help: 'K-edge-connected: survives K-1 link cuts',
  label: 'k-edge-connected',
  define: ({ edge: k }, _ids, terminals) => ({
    ...edgeRule(k),
    k,
    name: k === 1 ? 'connected' : `${k}-edge-connected`,
    promise: (capacities) => survives(k, linksLost(k - 1, capacities)),
    certificates: terminals ? [BISETS, COMPONENTS] : k === 1 ? [COMPONENTS] : [BISETS, APART],
    hasMinMax: true,
  }),
  afterGroup: ({ k }) => edgeRule(Math.max(1, k - 1)),
} as const satisfies Definition<Required<EdgeOptions>>;
