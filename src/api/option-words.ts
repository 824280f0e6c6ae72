/** Messages are written once, with the command's flags. The library's calls put their options in place of those. */
import { NetbraceError } from '../model/errors.js';

/** The flags whose option is not their name in camel case. */
const OTHERWISE: Readonly<Record<string, string>> = {
  '--header': '{ header: true }',
  '--no-header': '{ header: false }',
  '--nodes': 'joinNodes',
  '-k': '"k"',
};

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
/** The values that messages suggest, each after its flag. */
const VALUES = [
  '(?<=--repeats )(?:parallel|opposite|once)',
  String.raw`(?<=--crs )(?:planar|EPSG:\d+)`,
  String.raw`(?<=--(?:snap|depth) )\d+(?:\.\d+)?`,
  '(?<=--unit )N',
  '(?<=--format )edgelist',
  '(?<=--fail )risks',
  '(?<=--sheet )line',
  '(?<=--capacity )weight(?= )',
  String.raw`(?<=give --capacity )(?:${QUOTED}|[\w.-]+(?=\.$))`,
];
const FLAGS =
  'apart arc ban budget build candidates capacity corridor crs depth directed edge encoding ends fail format header ' +
  'km-cost link-cost links max-length max-new minimize no-header nodes protect rate repeats risk risks ' +
  'sea-cost shared sheet simple snap source sources split target time-limit unit vertex weight with without';

/** Users' text stands in quotes, and is matched so as to be passed over. */
const MENTION = new RegExp(
  String.raw`${QUOTED}|(?<=^|[\s(])(-k|--(?:${FLAGS.replaceAll(' ', '|')}))(?![\w-]|\.\w)(?: (${VALUES.join('|')}))?`,
  'g',
);

/** `--max-new` becomes `"maxNew"`, and `--repeats once` becomes `{ repeats: "once" }`. */
export function inOptionWords(message: string): string {
  return message.replace(MENTION, (mention, flag?: string, value?: string) => {
    if (flag === undefined) return mention;
    const option = flag.slice(2).replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    if (value === undefined) return OTHERWISE[flag] ?? `"${option}"`;
    const isText = /^(capacity|crs|fail|format|repeats|sheet)$/.test(option) && !value.startsWith('"');
    return `{ ${option}: ${isText ? `"${value}"` : value} }`;
  });
}

/** Does the work of one of the library's calls, and rewords what it throws and the remarks in what it returns. */
export function libraryCall<Result>(work: () => Result): Result {
  try {
    const result = work();
    return (result instanceof Promise ? result.then(reworded, rethrow) : reworded(result)) as Result;
  } catch (error) {
    return rethrow(error);
  }
}

type Remarks = Partial<Record<'warnings' | 'flaws' | 'unproven', readonly { message: string }[]>>;

function reworded(result: unknown): unknown {
  if (Array.isArray(result)) return result.map(reworded);
  if (typeof result !== 'object') return result;
  const copy = { ...result } as Remarks & { notes?: readonly string[] };
  copy.notes &&= copy.notes.map(inOptionWords);
  for (const key of ['warnings', 'flaws', 'unproven'] as const)
    copy[key] &&= copy[key].map((remark) => ({ ...remark, message: inOptionWords(remark.message) }));
  return copy;
}

function rethrow(error: unknown): never {
  if (!(error instanceof NetbraceError)) throw error;
  // The place comes before the reason, and is the user's text.
  const reason = 'reason' in error ? String(error.reason) : error.message;
  const message = error.message.slice(0, -reason.length) + inOptionWords(reason);
  const stack = error.stack?.replace(error.message, () => message);
  throw Object.assign(error, { message, stack }, 'reason' in error && { reason: inOptionWords(reason) });
}
