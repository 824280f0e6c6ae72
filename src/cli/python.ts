/**
 * What the Python package runs: one job, with the result or the error as JSON. Standard input holds a line with the
 * request, and then the network, unless the request names a file.
 */
import { accept } from '../api/given-rows.js';
import { networksIn, openTables } from '../command/input.js';
import { streamAnswer } from '../documents/answer.js';
import { noPlanError, NoPlanError } from '../documents/check.js';
import { explainAnswer, runJob } from '../job/run.js';
import { InputError, NetbraceError, OptionError } from '../model/errors.js';
import { hasFlag, validateFlags } from '../options/flags.js';
import { OPTIONS, optionsWhere, picked, takes, type Job } from '../options/table.js';
import type { Flags } from '../options/types.js';
import { say, option, spell, type Spelling } from '../text/message.js';
import { counted, quoted } from '../text/words.js';
import { DISK, readBytes, STANDARD_INPUT } from './files.js';
import { withOptionsFile } from './options-file.js';
import { openOutput } from './output.js';
import { print, printJson } from './terminal.js';

interface Request {
  readonly job: Job;
  readonly file?: string;
  /** By their names in Python. */
  readonly options: Readonly<Record<string, unknown>>;
}

/** `with` is a keyword. */
const inSnakeCase = (key: string): string =>
  key === 'with' ? 'with_' : key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

const AS_ARGUMENTS: Spelling = {
  option({ option: key, value }) {
    const name = inSnakeCase(key);
    if (value === undefined) return `"${name}"`;
    if (typeof value === 'boolean') return `${name}=${value ? 'True' : 'False'}`;
    return `${name}=${typeof value === 'string' ? quoted(value) : value}`;
  },
  job: (name) => `netbrace.${name}()`,
};

/** Where a flag takes a file, Python may give its rows instead. */
function sortOptions({ job, options }: Request): { flags: Flags; rows: object } {
  const keys = optionsWhere((row) => hasFlag(row) && row.commands.includes(job)).filter(
    (key) => key !== 'json',
  );
  const [flags, rows]: Record<string, unknown>[] = [{}, {}];
  for (const [name, value] of Object.entries(options)) {
    const key = keys.find((each) => inSnakeCase(each) === name);
    if (!key)
      throw new OptionError(
        `${job} has no option ${quoted(name)}; it has ${keys.map(inSnakeCase).join(', ')}`,
      );
    const { isPath, stage, repeats } = OPTIONS[key];
    if (isPath && !stage && Array.isArray(value) && typeof value[0] !== 'string') rows[key] = value;
    else flags[key] = repeats ? [value].flat() : value;
  }
  return { flags, rows };
}

async function run(input: Uint8Array): Promise<void> {
  const end = input.indexOf(10);
  const request = JSON.parse(new TextDecoder().decode(input.subarray(0, end))) as Request;
  const { job, file } = request;
  const { flags: given, rows } = sortOptions(request);
  const flags = await withOptionsFile(given, (key) => takes(job, key));
  // Only whether there are demands counts here.
  const plain = validateFlags(job, 'demands' in rows ? { ...flags, demands: '' } : flags);
  const save = openOutput(job, file ?? STANDARD_INPUT, flags);
  const folder = { ...DISK, nameOf: (path: string) => (path === STANDARD_INPUT ? 'the graph' : path) };
  const bytes = file === undefined ? input.subarray(end + 1) : await readBytes(file);
  const networks = await networksIn(folder, file ?? STANDARD_INPUT, bytes, {
    ...('along' in rows && { along: [] }),
    ...flags,
  });
  if (networks.length > 1)
    throw new InputError(
      say`it holds ${counted(networks.length, 'graph')}; choose one with ${option('graph')}`,
      { file },
    );
  const { tables, notes } = await (await openTables(folder, flags))(networks[0]);
  const read = { ...networks[0], notes: [...networks[0].notes, ...notes] };
  const answer = await runJob(
    job,
    ...accept(job, [job], read, { ...plain, ...picked(tables, Object.keys(tables)), ...rows }),
  );
  await save(answer, []);
  if ('infeasible' in answer) throw noPlanError(answer);
  const reasons = explainAnswer(answer, answer.options, flags.all ? Infinity : 0);
  for (const chunk of streamAnswer(answer, flags, reasons, AS_ARGUMENTS)) await print(chunk);
}

try {
  await run(await readBytes(STANDARD_INPUT));
} catch (error) {
  if (!(error instanceof NetbraceError)) throw error;
  const { cut, short } = error instanceof NoPlanError ? error : { cut: undefined, short: undefined };
  await printJson({ error: { code: error.code, message: spell(error.unspelt, AS_ARGUMENTS), cut, short } });
}
