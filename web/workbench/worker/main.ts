/** The worker: reads, solves and writes off the page's thread. */
import { NetbraceError } from '../../../src/model/errors.js';
import type { Progress } from '../../../src/model/run.js';
import type { Calls, Reply, Request } from '../protocol.js';
import { Session } from './session.js';

const PROGRESS_EVERY_MS = 80;

const post = (reply: Reply): void => postMessage(reply);
let last = { phase: '', time: 0 };

function onProgress(progress: Progress): void {
  const time = performance.now();
  if (time - last.time < (progress.phase === last.phase ? PROGRESS_EVERY_MS : 10)) return;
  last = { phase: progress.phase, time };
  post({ progress });
}

const session = new Session(onProgress, post);

addEventListener('message', async ({ data }: MessageEvent<Request>) => {
  if (typeof data === 'string') return session.end(data);
  try {
    post({ id: data.id, value: await (session as Calls)[data.name](data.argument as never) });
  } catch (error) {
    post({
      id: data.id,
      error: error instanceof NetbraceError ? error.unspelt : `The workbench failed: ${error}`,
    });
  }
});
