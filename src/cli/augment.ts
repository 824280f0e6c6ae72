import { augmentStudy } from '../api/augment.js';
import type { Flags } from '../api/command/flags.js';
import { inputToSave } from '../api/command/saved-input.js';
import { reasons } from '../explain/reasons.js';
import { Infeasible } from '../model/problem.js';
import { Run } from '../model/run.js';
import type { Outcome, Study } from '../model/study.js';
import { noPlanError, noPlanOf } from '../report/finding.js';
import { outlineOf } from '../report/plan.js';
import { planBytes } from '../report/plan-bytes.js';
import { planLines } from '../report/text.js';
import type { AugmentOptions } from '../study/options.js';
import { prepare } from '../study/prepare.js';
import { watched } from './progress.js';
import { forEachStudy } from './studies.js';
import { complain, note, print, printJson, printLines, Status } from './terminal.js';

/** Entries of a plan that the text report lists, unless it is asked for all. */
const LISTED = 20;
/** Arcs to look at for each of their reasons. In a huge network one reason can take longer than the plan. */
const REASON_BUDGET = 200_000;

export function augment(file: string, flags: Flags): Promise<Status> {
  return forEachStudy('augment', prepare, file, flags, async (study, options, save) => {
    let outcome: Outcome;
    try {
      outcome = await watched((listeners) =>
        augmentStudy(study, options, new Run({ ...options, ...listeners })),
      );
    } catch (error) {
      if (!(error instanceof Infeasible)) throw error;
      if (flags.json) await printJson(noPlanOf(study, error));
      await save?.({ study, infeasible: error });
      return complain(noPlanError(study, error));
    }
    note(outcome.notes);
    // The report comes first, so that a file that cannot be written does not lose a long search.
    await report(study, outcome, options, flags);
    await save?.({ study, outcome });
    return Status.done;
  });
}

async function report(study: Study, outcome: Outcome, options: AugmentOptions, flags: Flags): Promise<void> {
  const [limit, budget] = flags.all ? [Infinity, Infinity] : [flags.json ? 0 : LISTED, REASON_BUDGET];
  const cuts = await watched((listeners) =>
    reasons(study, outcome.solution.added, new Run({ ...options, ...listeners }), limit, budget),
  );
  if (!flags.json) return printLines(planLines(study, outcome, options, cuts));
  const outline = { ...outlineOf(study, outcome, options, true), input: inputToSave(study.network, flags) };
  for (const chunk of planBytes(outline, study, outcome, cuts)) await print(chunk);
  return print('\n');
}
