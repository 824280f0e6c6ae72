import { smallerSide } from '../model/algebra.js';
import { renamedBiset, type Cut } from '../model/cut.js';
import type { Extension } from '../model/extension.js';
import type { Run } from '../model/run.js';
import { minimalExtensions } from './minimal-extension.js';

/**
 * Up to `limit` violated cuts of a graph, given its fresh extension or a digraph's two; none exactly when it
 * is feasible. They are the tight bisets of a minimal extension, so together they account for all that it lacks.
 * @param sparesRoot may be set for a digraph where no vertex fails, since each cut has a side without the root
 */
export function violatedCutsOf(extensions: Extension[], run: Run, limit: number, sparesRoot = false): Cut[] {
  const directions = extensions.length === 2 ? (['out', 'in'] as const) : undefined;
  const minimals = minimalExtensions(extensions, run, { phase: 'Checking cuts', limit, sparesRoot });
  return minimals.flatMap(({ extension, bisets }, side) =>
    Array.from(bisets, (tight) => {
      const { m, original } = extension;
      const need = extension.need(tight);
      const value = tight.inner.reduce((rest, v) => rest - m[v], need);
      const cut: Cut = { ...(original ? renamedBiset(tight, original) : tight), value, need };
      return smallerSide(directions ? { ...cut, direction: directions[side] } : cut, m.length);
    }),
  );
}
