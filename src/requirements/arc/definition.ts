import { edgeRule } from '../../model/rule.js';
import { ENTERING, LEAVING } from '../certificates.js';
import { linkCuts, type Definition } from '../definition.js';

export interface ArcOptions {
  /** Arc-connected: this many directed paths that share no arc. */
  readonly arc?: number;
}

export const arc = {
  kind: 'arc',
  option: 'arc',
  help: 'survive any K-1 cuts of one-way links: K-arc-connected',
  label: 'One-way link cuts: k-arc-connected',
  implies: ['directed'],
  words: ({ arc: k }) => ({
    name: k === 1 ? 'strongly connected' : `${k}-arc-connected`,
    survived: (capacities) => (k === 1 ? undefined : `any ${linkCuts(k - 1, capacities, 'directed link')}`),
  }),
  define: ({ arc: k }) => ({
    ...edgeRule(k, true),
    k,
    certificates: [LEAVING, ENTERING],
    hasMinMax: true,
  }),
  afterGroup: ({ k }) => edgeRule(Math.max(1, k - 1), true),
} as const satisfies Definition<Required<ArcOptions>>;
