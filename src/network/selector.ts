/** `ATTR=A,B`, `ATTR!=A,B`, `ATTR=*` and comparisons such as `ATTR>N`, by which users choose sites and links. */
import type { AttributeValue } from '../model/network.js';
import { numberOf } from './attributes.js';

const SELECTOR = /^(?!\s*!?=)([^=]+?)(!?)=(.*)$/s;
/** It has no other `=`, so a name with `<` or `>` in it can still be given a list of values. */
const COMPARISON = /^(?!\s*[<>])([^=]+)([<>])(=?)([^=]*)$/s;

/** A comparison is one only with a number. */
export function isSelector(text: string): boolean {
  const comparison = COMPARISON.exec(text);
  return comparison ? Number.isFinite(numberOf(comparison[4])) : SELECTOR.test(text);
}

export interface Selector {
  readonly name: string;
  /** What has no such attribute has the empty value. */
  accepts(value: AttributeValue | undefined): boolean;
  /** The listed values that `accepts` has yet to be given. */
  readonly unseen: ReadonlySet<string>;
}

/** A value as selectors compare it. */
export const comparableValue = (value: AttributeValue = ''): string =>
  String(value).trim().normalize().toLowerCase();

export function parseSelector(selector: string): Selector {
  const [, compared, sign, orEqual, number] = COMPARISON.exec(selector) ?? [];
  if (compared !== undefined) {
    const bound = numberOf(number);
    const isBeyond = (value: number): boolean =>
      (sign === '<' ? value < bound : value > bound) || (orEqual !== '' && value === bound);
    return { name: compared.trim(), accepts: (value) => isBeyond(numberOf(value)), unseen: new Set() };
  }
  const [, name = selector, negation, list = ''] = SELECTOR.exec(selector) ?? [];
  const isAny = list.trim() === '*';
  const values = isAny ? [] : valuesIn(list);
  // "Washington, DC" is found without quotes too, and 380.0 where the file has the number 380.
  const wanted = new Map<AttributeValue, readonly string[]>([[comparableValue(list), values]]);
  for (const value of values) wanted.set(comparableValue(value), [value]).set(numberOf(value), [value]);
  const unseen = new Set(values);
  const accepts = (value: AttributeValue | undefined): boolean => {
    const key = typeof value === 'number' ? value : comparableValue(value);
    const matched = isAny && key !== '' ? values : wanted.get(key);
    for (const seen of matched ?? []) unseen.delete(seen);
    return !matched === (negation === '!');
  };
  return { name: name.trim(), accepts, unseen };
}

/** Commas part the values, except within double quotes. */
function valuesIn(list: string): string[] {
  return Array.from(`${list},`.matchAll(/\s*"([^"]*)"\s*,|([^,]*),/g), ([, inQuotes, bare]) =>
    (inQuotes ?? bare).trim(),
  );
}
