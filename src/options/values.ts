/** The kinds of value that options take, beyond plain numbers and text. */
import type { Candidate, Pair, Risk, Valve, VertexId } from '../model/instance.js';
import { OptionError } from '../model/errors.js';
import { WayMap, type Way } from '../model/ground.js';
import { numberOf } from '../network/attributes.js';
import { isSelector } from '../network/selector.js';
import {
  AMOUNT,
  arrayOf,
  check,
  FLAG,
  ID,
  isObject,
  optional,
  rows,
  whole,
  type Check,
  type Shape,
} from '../schema/schema.js';
import { option, say } from '../text/message.js';
import { quoted } from '../text/words.js';

/** `ATTR=A,B`, `ATTR!=A,B`, `ATTR=*` or a comparison such as `ATTR>N`, on any attribute, `id` or `label`; or the sites' ids. */
export type SiteSelection = string | readonly VertexId[];

/** As for sites, with `source` and `target` among the attributes. An array holds ids of links, or their ends. */
export type LinkSelection = string | readonly (VertexId | Pair)[];

function selection<Value>(items: string, accepts: Check['accepts']): Check<Value> {
  return check(
    `ATTR=A,B or ATTR!=A,B, or ATTR>N with a number N (in the library, also an array of ${items})`,
    (value) => (typeof value === 'string' ? isSelector(value) : Array.isArray(value) && value.every(accepts)),
  );
}

export const SITES = selection<SiteSelection>('ids', ID.accepts);
export const LINKS = selection<LinkSelection>('ids or of { source, target }', (item) =>
  isObject(item) ? ID.accepts(item.source) && ID.accepts(item.target) : ID.accepts(item),
);

export const ATTRIBUTE = check<string>(
  "an attribute's name",
  (value) => typeof value === 'string' && value.trim() !== '',
);

export const CURRENCY = check<string>(
  'a name or a sign of up to 20 characters, such as EUR',
  (value) => typeof value === 'string' && /^(?![\s\d])\P{C}{1,20}$/u.test(value),
);

export const CLASSES = check<string | readonly (readonly VertexId[])[]>(
  "an attribute's name (in the library, also an array of arrays of ids)",
  (value) => ATTRIBUTE.accepts(value) || arrayOf('', arrayOf('', ID)).accepts(value),
);

export const POSITIVE = check<number>('a number above 0', (value) => AMOUNT.accepts(value) && value !== 0);
/** Each phase multiplies the size of the integer program. */
const MOST_PHASES = 20;
export const BUDGETS = check<readonly number[]>(
  `up to ${MOST_PHASES} budgets, each the total up to its phase and none below the one before`,
  (value) =>
    Array.isArray(value) &&
    value.length > 0 &&
    value.length <= MOST_PHASES &&
    value.every((budget, at) => AMOUNT.accepts(budget) && budget >= (value[at - 1] ?? 0)),
);
/** As a flag or a file of options has them. */
export const BUDGETS_AS_TEXT = check(`${BUDGETS.expected}, as in 100,300,500 or 80,000; 200,000`, (value) =>
  BUDGETS.accepts(parseBudgets(value)),
);

/** With semicolons between the budgets, commas may group their digits. */
export function parseBudgets(value: unknown): number[] {
  const text = String(value);
  return text.split(text.includes(';') ? ';' : ',').map((item) => parseNumber(item.trim()));
}

/** As people type them: also `2,000,000` and `2 000 000`. NaN for other text. */
export function parseNumber(text: string): number {
  const isGrouped = /^[1-9]\d{0,2}([,'_\s])\d{3}(\1\d{3})*(\.\d*)?$/.test(text);
  const digits = isGrouped ? text.replace(/[^\d.]/g, '') : text;
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(digits) ? Number(digits) : NaN;
}

export const COUNT = whole(0);
export const HOW_MANY = check<boolean | number>(
  'true, false or a whole number',
  (value) => FLAG.accepts(value) || COUNT.accepts(value),
);

const FAILURE_KINDS = ['links', 'sites', 'risks'] as const;
type FailureKinds = string | readonly (typeof FAILURE_KINDS)[number][];

export function listFailureKinds(fail: FailureKinds = FAILURE_KINDS): readonly string[] {
  return typeof fail === 'string' ? fail.split(',').map((kind) => kind.trim().toLowerCase()) : fail;
}

export const FAILURES = check<FailureKinds>('a list from links, sites and risks', (value) => {
  const kinds = typeof value === 'string' ? listFailureKinds(value) : value;
  return Array.isArray(kinds) && kinds.length > 0 && kinds.every((kind) => FAILURE_KINDS.includes(kind));
});

export const PAIRS = rows<Pair>({ source: ID, target: ID });
export const VALVES = rows<Valve>({ link: ID, node: ID });
export const HOURS = check<number | string>(
  "a number of hours above 0, or an attribute's name",
  (value) => POSITIVE.accepts(value) || ATTRIBUTE.accepts(value),
);
export const COUNTED_PAIRS = rows<Pair & { readonly count?: number }>({
  source: ID,
  target: ID,
  count: optional(whole(1)),
});
export const CANDIDATES = rows<Candidate>({
  source: ID,
  target: ID,
  cost: optional(AMOUNT),
  max: optional(check(COUNT.expected, (value) => value === Infinity || COUNT.accepts(value))),
});

const isList = (value: unknown, least: number, accepts: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.length >= least && value.every(accepts);
const POLYGON = check('a list of rings, each of three or more positions [x, y]', (polygon) =>
  isList(polygon, 1, (ring) => isList(ring, 3, (position) => isList(position, 2, Number.isFinite))),
);
const GROUP = {
  group: { ...ID, ...check('a name', (name) => ID.accepts(name) && String(name).trim() !== '') },
  rate: optional(AMOUNT),
};
const ABSENT = check('absent: a row has a site, a pair or a polygon', (value) => value === undefined);

export const POLYGONS = rows<{ readonly polygon: Extract<Risk, { polygon: unknown }>['polygon'] }>({
  polygon: POLYGON,
});

const LINE = check('a list of two or more positions [x, y]', (line) =>
  isList(line, 2, (position) => isList(position, 2, Number.isFinite)),
);
export const WAYS = rows<WayMap | Way>((row): Shape => (row instanceof WayMap ? {} : { line: LINE }));

/** The selector and the factor of `LINKS:FACTOR`. The factor is Infinity for `never`. */
export function parseWayCost(text: string): [selector: string, factor: number] {
  const [, selector = '', word = ''] = /^(.*):([^:]*)$/s.exec(text) ?? [];
  const factor = /^\s*never\s*$/i.test(word) ? Infinity : numberOf(word);
  if (isSelector(selector) && factor >= 0) return [selector, factor];
  throw new OptionError(
    say`${option('alongCost')} must be LINKS:FACTOR, as in highway=track,path:0.5 or bridge=yes:never, not ${quoted(text)}`,
  );
}

export const RISKS = rows<Risk>(({ polygon, site }: { polygon?: unknown; site?: unknown }): Shape => {
  if (polygon !== undefined) return { ...GROUP, polygon: POLYGON, site: ABSENT, source: ABSENT };
  return site === undefined ? { ...GROUP, source: ID, target: ID } : { ...GROUP, site: ID, source: ABSENT };
});
