import type { Flags } from '../command/flags.js';
import { noPlanError, noPlanOf } from '../documents/check.js';
import { outlineOf } from '../documents/plan.js';
import { planBytes } from '../documents/plan-bytes.js';
import { inputToSave } from '../documents/saved-input.js';
import { reasons } from '../explain/reasons.js';
import { prepare } from '../instance/prepare.js';
import { findPlan } from '../job/augment.js';
import type { Instance, Outcome } from '../model/instance.js';
import { Infeasible } from '../model/problem.js';
import { Run } from '../model/run.js';
import type { AugmentOptions } from '../options/validate.js';
import { planLines } from '../report/text.js';
import { watched } from './progress.js';
import { forEachStudy } from './studies.js';
import { complain, note, print, printJson, printLines, Status } from './terminal.js';

/** Entries of a plan that the text report lists, unless it is asked for all. */
const LISTED = 20;
/** Arcs to look at for each of their reasons. In a huge network one reason can take longer than the plan. */
const REASON_BUDGET = 200_000;

export function augment(file: string, flags: Flags): Promise<Status> {
  return forEachStudy('augment', prepare, file, flags, async (instance, options, save) => {
    let outcome: Outcome;
    try {
      outcome = await watched((listeners) =>
        findPlan(instance, options, new Run({ ...options, ...listeners })),
      );
    } catch (error) {
      if (!(error instanceof Infeasible)) throw error;
      if (flags.json) await printJson(noPlanOf(instance, error));
      await save?.({ instance, infeasible: error });
      return complain(noPlanError(instance, error));
    }
    note(outcome.notes);
    // The report comes first, so that a file that cannot be written does not lose a long search.
    await report(instance, outcome, options, flags);
    await save?.({ instance, outcome });
    return Status.done;
  });
}

async function report(
  instance: Instance,
  outcome: Outcome,
  options: AugmentOptions,
  flags: Flags,
): Promise<void> {
  const [limit, budget] = flags.all ? [Infinity, Infinity] : [flags.json ? 0 : LISTED, REASON_BUDGET];
  const cuts = await watched((listeners) =>
    reasons(instance, outcome.solution.added, new Run({ ...options, ...listeners }), limit, budget),
  );
  if (!flags.json) return printLines(planLines(instance, outcome, options, cuts));
  const outline = {
    ...outlineOf(instance, outcome, options, true),
    input: inputToSave(instance.network, flags),
  };
  for (const chunk of planBytes(outline, instance, outcome, cuts)) await print(chunk);
  return print('\n');
}
