import { edgeRule, mixedRule, requireExactArithmetic } from '../flow/rule.js';
import { InputError, OptionError } from '../model/errors.js';
import type { VertexIds } from '../model/network.js';
import type { Problem } from '../model/problem.js';
import type { Requirement } from '../model/study.js';
import { splittingProblem } from '../splitting/problem.js';
import { arcProblem } from './arc/problem.js';
import { biconnectProblem } from './biconnect/problem.js';
import { withMoreVerticesThan } from './connect/enough-vertices.js';
import { connectProblem } from './connect/problem.js';
import { demandsOf } from './local/demands.js';
import { localProblem } from './local/problem.js';
import { vertexProblem } from './vertex/problem.js';

/** The solver, the tests and the proof for a requirement on a network with these vertices. */
export function problemFor(requirement: Requirement, ids: VertexIds): Problem {
  if (requirement.kind !== 'local') requireWholeK(requirement.k);
  const problem = chosen(requirement, ids);
  requireExactArithmetic(problem.target, ids.count);
  return problem;
}

function chosen(requirement: Requirement, ids: VertexIds): Problem {
  if (requirement.kind === 'mixed') {
    requireThreeVertices(ids.count);
    return requirement.k === 1 ? biconnectProblem : splittingProblem(mixedRule(requirement.k));
  }

  if (requirement.kind === 'edge') {
    return requirement.k === 1 ? connectProblem : splittingProblem(edgeRule(requirement.k));
  }

  if (requirement.kind === 'arc') return arcProblem(requirement.k);

  if (requirement.kind === 'vertex') {
    return withMoreVerticesThan(requirement.k, onVertices(requirement.k, requirement.directed === true));
  }

  if (requirement.kind === 'local') return localProblem(demandsOf(requirement.demands, ids));

  throw new OptionError(`unknown requirement ${JSON.stringify(requirement)}`);
}

function onVertices(k: number, directed: boolean): Problem {
  if (k === 1) return directed ? arcProblem(1) : connectProblem;
  return k === 2 && !directed ? biconnectProblem : vertexProblem(k, directed);
}

function requireWholeK(k: number): void {
  if (!Number.isInteger(k) || k < 1) throw new OptionError(`k must be a whole number from 1 up, not ${k}`);
}

function requireThreeVertices(count: number): void {
  if (count >= 3) return;
  throw new InputError(
    `(2,k)-connectivity needs at least three vertices, and this network has ${count}; ` +
      'edge-connectivity (--edge) works with fewer',
  );
}
