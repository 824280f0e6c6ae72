import { describeError, NetbraceError } from '../model/errors.js';
import { spell, spellAll, type Message } from '../text/message.js';
import { AS_FLAGS } from '../text/spelling.js';

/** The exit statuses, from best to worst. */
export const Status = { done: 0, negative: 1, unusable: 2 } as const;
export type Status = (typeof Status)[keyof typeof Status];

/** Control characters, line separators, and marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Text from a user's file must not move the cursor or pass for a line of ours. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) =>
    character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

// A failed write is reported to its callback; without a listener it would also end the process.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

let readerLeft = false;

/** Writes to standard output, and waits until the chunk may be reused. A reader that has left is no error. */
export async function print(chunk: string | Uint8Array): Promise<void> {
  if (readerLeft) return;
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) => {
    process.stdout.write(chunk, resolve);
  });
  if (error?.code === 'EPIPE') readerLeft = true;
  else if (error) throw new NetbraceError('input', `cannot write to standard output: ${causeOf(error)}`);
}

export function printLines(lines: readonly Message[]): Promise<void> {
  return print(
    spellAll(lines, AS_FLAGS)
      .map((line) => `${printable(line)}\n`)
      .join(''),
  );
}

export function printJson(document: object): Promise<void> {
  return print(`${JSON.stringify(document)}\n`);
}

const noted = new Set<string>();

/** Each note is shown once, though many graphs of a file may have it. */
export function note(notes: readonly Message[]): void {
  for (const text of spellAll(notes, AS_FLAGS)) {
    if (!noted.has(text)) process.stderr.write(`note: ${printable(text)}\n`);
    noted.add(text);
  }
}

/** Shows an error as one line, and returns the exit status that goes with it. */
export function complain(error: unknown, prefix = ''): Status {
  process.stderr.write(`error: ${printable(prefix + messageOf(error))}\n`);
  if (process.env.NETBRACE_DEBUG) console.error(error);
  return error instanceof NetbraceError && error.code === 'no-plan' ? Status.negative : Status.unusable;
}

function messageOf(error: unknown): string {
  if (error instanceof NetbraceError) return spell(error.unspelt, AS_FLAGS);
  const message = describeError(error);
  if (/allocation failed|Invalid (typed )?array length|Cannot create a string longer/i.test(message)) {
    return `the input is too large for this machine's memory (${message})`;
  }
  return `${message} (this is a fault in netbrace; NETBRACE_DEBUG=1 shows where)`;
}

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
};

/** A system error without its code and its call: "EACCES: permission denied, open 'x'" is "permission denied". */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? /^\w+: ([^,]+),/.exec(message)?.[1] ?? message;
}
