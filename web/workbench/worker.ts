/** Reads, solves and writes off the page's thread, by the same calls as the command line. */
import { augmentStudy } from '../../src/api/augment.js';
import { checkStudy } from '../../src/api/check.js';
import { NetbraceError } from '../../src/model/errors.js';
import { Infeasible } from '../../src/model/problem.js';
import { Run, type Progress } from '../../src/model/run.js';
import { explainedSceneOf } from '../../src/picture/scene/build.js';
import type { Subject } from '../../src/picture/subject.js';
import { fileOf, type Solved } from './downloads.js';
import { load, type Loaded } from './load.js';
import type { Calls, Job, Reply, Request } from './protocol.js';
import { traceOf } from './trace.js';

const PROGRESS_EVERY_MS = 80;

const post = (reply: Reply): void => postMessage(reply);
let stop = new AbortController();
let solved: Solved | undefined;
let last = { phase: '', time: 0 };

function onProgress(progress: Progress): void {
  const time = performance.now();
  if (time - last.time < (progress.phase === last.phase ? PROGRESS_EVERY_MS : 10)) return;
  last = { phase: progress.phase, time };
  post({ progress });
}

async function subjectOf({ task }: Job, { study, options }: Loaded): Promise<Subject> {
  const run = new Run({ ...options, onProgress, signal: stop.signal });
  if (task === 'check')
    return { study, finding: checkStudy(study, run, { strength: options.k !== undefined }) };
  try {
    return { study, outcome: await augmentStudy(study, options, run), minimize: options.minimize };
  } catch (error) {
    if (error instanceof Infeasible) return { study, infeasible: error };
    throw error;
  }
}

function lastSolved(): Solved {
  if (!solved) throw new Error('nothing has been solved');
  return solved;
}

const calls: Calls = {
  async solve(job) {
    [solved, stop] = [undefined, new AbortController()];
    const loaded = await load(job, (contents) => post({ contents }));
    const { options } = loaded;
    const subject = await subjectOf(job, loaded);
    const drawn = await explainedSceneOf(subject, new Run({ seed: options.seed, onProgress }));
    const scene = { ...drawn, notes: [...loaded.notes, ...drawn.notes] };
    solved = { job, options, subject, scene };
    return { scene, kind: 'outcome' in subject ? 'plan' : 'finding' in subject ? 'check' : 'no plan' };
  },
  trace: async () => traceOf(lastSolved().subject.study, lastSolved().options.seed),
  download: (what) => fileOf(lastSolved(), what),
};

addEventListener('message', async ({ data }: MessageEvent<Request>) => {
  if (data === 'stop') return stop.abort();
  try {
    post({ id: data.id, value: await calls[data.name](data.argument as never) });
  } catch (error) {
    post({
      id: data.id,
      error: error instanceof NetbraceError ? error.message : `The workbench failed: ${error}`,
    });
  }
});
