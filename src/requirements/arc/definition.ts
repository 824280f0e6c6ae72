import { edgeRule } from '../../model/rule.js';
import { ENTERING, LEAVING } from '../certificates.js';
import { linksLost, survives, type Definition } from '../definition.js';

export interface ArcOptions {
  /** Arc-connected: this many directed paths that share no arc. */
  readonly arc?: number;
}

export const arc = {
  kind: 'arc',
  option: 'arc',
  help: 'directed, K-arc-connected: survives K-1 arc cuts',
  label: 'k-arc-connected',
  implies: ['directed'],
  define: ({ arc: k }) => ({
    ...edgeRule(k, true),
    k,
    name: k === 1 ? 'strongly connected' : `${k}-arc-connected`,
    promise: (capacities) => survives(k, linksLost(k - 1, capacities, 'arc')),
    certificates: [LEAVING, ENTERING],
    hasMinMax: true,
  }),
  afterGroup: ({ k }) => edgeRule(Math.max(1, k - 1), true),
} as const satisfies Definition<Required<ArcOptions>>;
