import type { Calls, Ending, News, Reply, Request } from './protocol.js';
import { Complaint } from './work/fields.js';

/** The call was given up, so nobody is waiting for its result. */
export class Abandoned extends Error {}

/** The page's end of the worker. */
export class Solver {
  private worker?: Worker;
  private readonly waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private calls = 0;
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly onNews: (news: News) => void = () => undefined) {}

  call<Name extends keyof Calls>(
    name: Name,
    ...[argument]: Parameters<Calls[Name]>
  ): ReturnType<Calls[Name]> {
    const id = this.calls++;
    this.post({ id, name, argument });
    this.last = new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
    return this.last as ReturnType<Calls[Name]>;
  }

  /** Waits for the last call, but no longer than so many milliseconds. */
  async settled(patience: number): Promise<void> {
    await Promise.race([
      Promise.allSettled([this.last]),
      new Promise((resolve) => setTimeout(resolve, patience)),
    ]);
  }

  /** Only a search pauses to listen. */
  end(how: Ending): void {
    if (this.waiting.size > 0) this.post(how);
  }

  /** Ends whatever is being done at once. A worker that is idle stays, with the network that it has read. */
  abandon(): void {
    if (this.waiting.size > 0) this.close();
  }

  close(error: Error = new Abandoned()): void {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.values()) reject(error);
    this.waiting.clear();
  }

  private post(request: Request): void {
    this.worker ??= this.started();
    this.worker.postMessage(request);
  }

  private started(): Worker {
    const worker = new Worker(new URL('./worker/main.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (!('id' in data)) return this.onNews(data);
      const call = this.waiting.get(data.id);
      this.waiting.delete(data.id);
      if ('error' in data) call?.reject(new Complaint(data.error));
      else call?.resolve(data.value);
    };
    worker.onerror = ({ message }) => this.close(new Error(message || 'the solver could not be loaded'));
    return worker;
  }
}

/** In a worker of its own, so that it neither waits for a search nor ends with one. */
export function callOnce<Name extends keyof Calls>(
  name: Name,
  ...argument: Parameters<Calls[Name]>
): ReturnType<Calls[Name]> {
  const solver = new Solver();
  return solver.call(name, ...argument).finally(() => solver.close()) as ReturnType<Calls[Name]>;
}
