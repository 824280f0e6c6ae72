import { InputError } from '../../model/errors.js';
import { edgeRule, mixedRule } from '../../model/rule.js';
import { APART, BISETS, COMPONENTS } from '../certificates.js';
import { linksLost, type Definition } from '../definition.js';

export interface MixedOptions {
  /** (2,k)-connected: 2k paths between any two vertices, at most k through any third. The default, with 2. */
  readonly k?: number;
}

export const mixed = {
  kind: 'mixed',
  option: 'k',
  help: '(2,K)-connected: survives 2K-1 link cuts, or a site and K-1 (the default, with K = 2)',
  label: '(2,k)-connected',
  define({ k }, { count }, terminals) {
    if (count < 3) {
      throw new InputError(
        `(2,k)-connectivity needs at least three vertices, and this network has ${count}; ` +
          'edge-connectivity (--edge) works with fewer',
      );
    }
    return {
      ...mixedRule(k),
      k,
      name: `(2,${k})-connected`,
      promise: (capacities) =>
        `it survives the loss of any ${linksLost(2 * k - 1, capacities)}, or of any one site` +
        (k > 1 ? ` and ${linksLost(k - 1, capacities)}` : ''),
      certificates: k === 1 || terminals ? [BISETS, COMPONENTS] : [BISETS, APART],
      hasMinMax: true,
    };
  },
  afterGroup: ({ k }) => edgeRule(k),
} as const satisfies Definition<Required<MixedOptions>>;
