import { proofBy } from '../../src/instance/proof.js';
import { NumberedIds } from '../../src/network/ids.js';
import { buildRequirement } from '../../src/requirements/list.js';
import { selectSolver } from '../../src/requirements/solvers.js';

export const requirementFor = (options, vertices) => buildRequirement(options, new NumberedIds(vertices));

/** The solver for the library's options, such as { edge: 2 }. */
export const problemFor = (options, vertices) => selectSolver(requirementFor(options, vertices));

/** The bound that the checker finds in a certificate, or the flaw. */
export function checkedBound(options, graph, certificate) {
  const proof = proofBy(
    { links: { graph }, requirement: requirementFor(options, graph.vertices) },
    certificate,
  );
  return 'flaw' in proof ? proof : proof.bound;
}

/** The options that ask for a uniform rule. */
export function optionsOf({ target, vertexCapacity, directed }) {
  if (vertexCapacity === Infinity) return directed ? { arc: target } : { edge: target };
  return vertexCapacity === 1 ? { vertex: target, directed } : { k: vertexCapacity };
}
