import type { Highs, InitOptions } from 'highs';
import { describeError, LimitError } from '../../model/errors.js';

const EMSCRIPTEN_ABORT = /^Aborted\((?:Error: )?(.*)\)\. Build with/;

/** HiGHS cannot run here: its file is missing, say, or a page's policy forbids WebAssembly. */
export class SolverUnavailable extends LimitError {
  /** For a search that has a plan, and goes without a proof. */
  readonly note: string;

  constructor(cause: unknown) {
    const [message] = describeError(cause).split('\n');
    const why = EMSCRIPTEN_ABORT.exec(message)?.[1] ?? message;
    const failure = `HiGHS, the solver of its linear programs, could not be loaded (${why})`;
    super(`the search has found no plan, and cannot go on: ${failure}`);
    this.note = `This is the best plan that the heuristics found. The exact search did not run: ${failure}.`;
  }
}

let loading: Promise<Highs> | undefined;

/**
 * Loads HiGHS once; after a failure, the next call tries again. In Node `#highs` is the package. Bundlers get a
 * copy with the WebAssembly inside, which needs no settings (scripts/wasm-modules.js).
 * @throws SolverUnavailable
 */
export function loadHighs(): Promise<Highs> {
  loading ??= load().catch((cause: unknown) => {
    loading = undefined;
    throw new SolverUnavailable(cause);
  });
  return loading;
}

async function load(): Promise<Highs> {
  // The package's types describe its CommonJS build, whose default export lies one level deeper.
  const loader = (await import('#highs')).default as unknown as (options: InitOptions) => Promise<Highs>;
  const silence = (): void => undefined;
  return loader({ print: silence, printErr: silence });
}
