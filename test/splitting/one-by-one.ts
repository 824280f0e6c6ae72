import { extensionsOf } from '../../src/flow/extension.js';
import { oracleOf } from '../../src/splitting/fast-engine.js';
import { FlowTest } from '../../src/splitting/flow-test.js';
import { makeEven, minimalExtensions } from '../../src/splitting/minimal-extension.js';
import { Splitting } from '../../src/splitting/splitting.js';
import { uncrossed } from '../../src/splitting/uncrossing.js';

/** Algorithm 1 and then `splitOff`, on the fast engine's flows but with no pairing in bulk. */
export function oneByOne(graph, rule, run, splitOff) {
  const [minimal] = minimalExtensions(extensionsOf(graph, rule, run), run);
  const { family } = uncrossed(minimal);
  makeEven(minimal, run);
  const splitting = new Splitting(FlowTest.over([minimal.extension]), run);
  splitOff(oracleOf(splitting), run);
  return { added: splitting.links.build(), family };
}
