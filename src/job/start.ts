import type { Instance } from '../model/instance.js';
import { Run } from '../model/run.js';
import type { Options } from '../options/types.js';
import { instanceNotes } from '../report/answer.js';
import type { Message } from '../text/message.js';

export interface JobOptions extends Options {
  /** Hears what reading the network assumed, before the work begins. */
  readonly onNotes?: (notes: readonly Message[]) => void;
}

/** A signal that is aborted already stops even a job too small to report progress. */
export function start(options: JobOptions, instance?: Instance): Run {
  if (instance) options.onNotes?.(instanceNotes(instance));
  const run = new Run(options);
  run.tick('starting', 0, 1);
  return run;
}

/** For the work that follows a search: a signal that has ended the search must not lose its plan. */
export function afterSearch({ options }: Pick<Run, 'options'>): Run {
  return new Run({ ...options, signal: options.signal?.aborted ? undefined : options.signal });
}
