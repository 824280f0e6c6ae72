import { InputError } from '../../model/errors.js';
import { edgeRule, mixedRule } from '../../model/rule.js';
import { joinMessages, option, say } from '../../text/message.js';
import { APART, BISETS, COMPONENTS } from '../certificates.js';
import { linkCuts, type Definition } from '../definition.js';

export interface MixedOptions {
  /** (2,k)-connected: 2k paths between any two vertices, at most k through any third. The default, with 2. */
  readonly k?: number;
}

export const mixed = {
  kind: 'mixed',
  option: 'k',
  help: 'survive any 2K-1 link cuts, or a site down and K-1 cuts: (2,K)-connected (the default, with K = 2)',
  label: 'Link cuts with a site down: (2,k)-connected',
  words: ({ k }) => ({
    name: `(2,${k})-connected`,
    survived: (capacities) =>
      `any ${linkCuts(2 * k - 1, capacities)}, or any one site down` +
      (k > 1 ? ` and ${linkCuts(k - 1, capacities)}` : ''),
  }),
  define({ k }, { count }, terminals) {
    if (count < 3) {
      throw new InputError(
        joinMessages([
          `(2,k)-connectivity needs at least three vertices, and this network has ${count};`,
          say`edge-connectivity (${option('edge')}) works with fewer`,
        ]),
      );
    }
    return {
      ...mixedRule(k),
      k,
      certificates: k === 1 || terminals ? [BISETS, COMPONENTS] : [BISETS, APART],
      hasMinMax: true,
    };
  },
  afterGroup: ({ k }) => edgeRule(k),
} as const satisfies Definition<Required<MixedOptions>>;
