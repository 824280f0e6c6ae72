/** Any answer as the JSON that the command prints and the workbench offers. */
import type { Flags } from '../options/types.js';
import type { Answer, Reasons } from '../report/answer.js';
import { AS_FLAGS } from '../text/spelling.js';
import { auditDocument } from './audit.js';
import { checkDocument, noPlanDocument } from './check.js';
import { improvementDocument } from './improvement.js';
import { streamJson } from './json-bytes.js';
import { planDocument } from './plan.js';
import { inputToSave } from './saved-input.js';

/** With `flags.all`, an audit lists the sites that each failure cuts off. */
export function streamAnswer(
  answer: Answer,
  flags: Flags,
  reasons: Reasons = [],
  spelling = AS_FLAGS,
): Generator<Uint8Array> {
  const { network } = answer.instance;
  return streamJson(network.ids, (list) => {
    const style = { spelling, list };
    if ('audit' in answer) return auditDocument(answer, flags.all ? Infinity : 0, style);
    if ('finding' in answer) return checkDocument(answer, spelling);
    if ('infeasible' in answer) return noPlanDocument(answer, spelling);
    const plan =
      'outcome' in answer
        ? planDocument(answer, reasons, style)
        : improvementDocument(answer, reasons, style);
    return { ...plan, input: inputToSave((answer.instance.base ?? answer.instance).network, flags) };
  });
}
