/** An improver in a thread, in Node or in a browser. Its code comes as one string, so no bundler needs to know. */
import type { ImproverJob } from './job.js';

interface NodeWorker {
  on(event: 'message' | 'error', listener: (best: Int32Array) => void): NodeWorker;
  terminate(): unknown;
}

/** Node has this from 20.16 on. */
interface Host {
  process?: {
    getBuiltinModule?(name: string): { Worker: new (code: string, options: object) => NodeWorker };
  };
}

const IN_BROWSER = 'onmessage = ({ data }) => improver.serve(data, (best) => postMessage(best))';
const IN_NODE = `const { parentPort, workerData } = require('node:worker_threads');
  improver.serve(workerData, (best) => parentPort.postMessage(best))`;

/**
 * Returns what ends the thread.
 * @param onError hears that it could not start, or has failed
 * @throws Error where there are no threads
 */
export async function startThread(
  job: ImproverJob,
  onBest: (best: Int32Array) => void,
  onError: () => void,
): Promise<() => void> {
  const { code } = await import('#improver');
  const node = (globalThis as Host).process?.getBuiltinModule?.('node:worker_threads');
  if (node) {
    const thread = new node.Worker(`${code};${IN_NODE}`, { eval: true, workerData: job, execArgv: [] });
    thread.on('message', onBest).on('error', onError);
    return () => void thread.terminate();
  }
  const address = URL.createObjectURL(new Blob([`${code};${IN_BROWSER}`], { type: 'text/javascript' }));
  const thread = Object.assign(new Worker(address), {
    onmessage: ({ data }: MessageEvent<Int32Array>) => onBest(data),
    onerror: onError,
  });
  thread.postMessage(job);
  return () => {
    thread.terminate();
    URL.revokeObjectURL(address);
  };
}
