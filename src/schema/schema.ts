/** Holds values from outside, such as options and saved plans, to the shapes that their types promise. */
import { shown } from '../text/words.js';

export interface Check<Value = unknown> {
  /** Never set: it carries the type of the values that pass. */
  readonly type?: Value;
  /** Fit to follow "must be". */
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
  /** Whether a number stands for its digits, as in an id. */
  readonly isName?: true;
  /** For an object, the checks of its fields; for an array, those of each item's. */
  readonly shape?: Shape | ((item: object) => Shape);
}

export type Shape = Readonly<Record<string, Check>>;

export function check<Value>(expected: string, accepts: Check['accepts']): Check<Value> {
  return { expected, accepts };
}

export const FLAG = check<boolean>('true or false', (value) => typeof value === 'boolean');
export const TEXT = check<string>('a string', (value) => typeof value === 'string');
export const NUMBER = check<number>('a number', Number.isFinite);
export const AMOUNT = check<number>(
  'a number, 0 or more',
  (value) => Number.isFinite(value) && Number(value) >= 0,
);
export const ID: Check<string | number> = {
  expected: 'a string or a number',
  accepts: (value) => typeof value === 'string' || Number.isFinite(value),
  isName: true,
};

export function whole(least: number): Check<number> {
  return check(
    `a whole number, ${least} or more`,
    (value) => Number.isSafeInteger(value) && Number(value) >= least,
  );
}

export function oneOf<const Value extends string | number>(...words: readonly Value[]): Check<Value> {
  return check(words.join(' or '), (value) => words.includes(value as Value));
}

export function optional(given: Check): Check {
  return { ...given, accepts: (value) => value === undefined || given.accepts(value) };
}

export function arrayOf<Item>(items: string, { accepts }: Check<Item>): Check<readonly Item[]> {
  return check(
    `an array of ${items}`,
    (value) => Array.isArray(value) && value.every((item) => accepts(item)),
  );
}

export function fields(shape: Shape): Check {
  return { expected: 'an object', accepts: isObject, shape };
}

/** An array of objects. */
export function rows<Row>(shape: Check['shape']): Check<readonly Row[]> {
  return { expected: 'an array', accepts: Array.isArray, shape };
}

/** What is wrong with a value that messages call `name`, if anything. Fields beyond a shape are passed over. */
export function mismatch(value: unknown, given: Check, name: string): string | undefined {
  const fault = faultIn(value, given);
  return fault && name + fault;
}

/** The path from the value to its fault, and the complaint. Paths are built late, since rows come in millions. */
function faultIn(value: unknown, { expected, accepts, shape }: Check): string | undefined {
  if (!accepts(value)) return complaint(value, expected);
  if (!shape || value === undefined) return undefined;
  if (!Array.isArray(value)) return faultInFields(value, shape);
  for (let index = 0; index < value.length; index++) {
    const fault = faultInFields(value[index], shape);
    if (fault) return `[${index}]${fault}`;
  }
  return undefined;
}

function faultInFields(value: unknown, given: NonNullable<Check['shape']>): string | undefined {
  if (!isObject(value)) return complaint(value, 'an object');
  const shape = typeof given === 'function' ? given(value) : given;
  for (const field in shape) {
    const fault = faultIn(value[field], shape[field]);
    if (fault) return `.${field}${fault}`;
  }
  return undefined;
}

function complaint(value: unknown, expected: string): string {
  if (value === undefined) return ` is missing; it must be ${expected}`;
  const isHuge = Number.isInteger(value) && Number(value) > Number.MAX_SAFE_INTEGER;
  return isHuge && expected.includes('whole')
    ? ` is too large for exact arithmetic: ${shown(value)}`
    : ` must be ${expected}, not ${shown(value)}`;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
