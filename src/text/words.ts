/** How numbers, lists and other people's text are written in messages and reports. */

/** 1234567.8 as `1,234,568`. Written out, since loading `Intl` takes as long as a small job. */
export function formatted(value: number, decimals = 0): string {
  return withCommas(value.toFixed(decimals));
}

/** A length or a cost below this is what arithmetic leaves of 0, as between two sites in one place. */
const NOISE = 1e-6;

/**
 * An amount for a file that people read: to a thousandth, which in km is a metre, or to 4 digits if those say more.
 * @param unit an `exposure` may be tiny, by its rates, and is never taken for 0
 */
export function rounded(value: number, unit?: string): number {
  if (value < NOISE && unit !== 'exposure') return 0;
  return Number(value < 1 ? value.toPrecision(4) : value.toFixed(3));
}

/**
 * A length, a cost or an exposure in a sentence or a table: `1,234.5 km`, `1,234`, `1,234.50`, `0.0123`.
 * @param currency of a `cost`. A sign stands before the number, and a name after it. From 1,000 up there are no cents
 */
export function describeAmount(amount: number, unit: string, currency?: string): string {
  if (currency && unit === 'cost') {
    const digits = describeAmount(amount >= 1000 ? Math.round(amount) : amount, unit);
    return /\p{Sc}$/u.test(currency) ? currency + digits : `${digits} ${currency}`;
  }
  const value = rounded(amount, unit) && amount;
  if (unit === 'km') return `${formatted(value, value > 0 && value < 0.1 ? 3 : 1)} km`;
  if (Number.isInteger(value)) return formatted(value);
  const decimals = Math.min(20, Math.max(2, 2 - Math.floor(Math.log10(value))));
  return formatted(value, decimals).replace(/(?<=\.\d\d+?)0+$/, '');
}

/** A number that is held against another, and so keeps its digits: `1,234.56789`. */
export function inFull(value: number): string {
  return withCommas(String(Number.isInteger(value) ? value : Number(value.toPrecision(12))));
}

function withCommas(digits: string): string {
  return digits.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** `1 link`, `40,250 links`. */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatted(count)} ${count === 1 ? singular : plural}`;
}

/** `a, b and c`; past `most` items, `a, b and 7 more`. */
export function listed<T>(items: readonly T[], name: (item: T) => string, most = 4): string {
  const words = items.slice(0, items.length > most ? most - 1 : most).map((item) => name(item));
  if (words.length < items.length) words.push(`${formatted(items.length - words.length)} more`);
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} and ${words.at(-1)}`;
}

/** Someone's text in a message: quoted, cut short, and with nothing that a terminal would act on. */
export function quoted(value: unknown): string {
  const text = String(value);
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text).replace(
    /[\u007f-\u009f]/g,
    (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
  );
}

/** The first few names, quoted. */
export function quotedList(names: readonly string[], most = 12): string {
  return listed(names, quoted, most);
}

/** An offending value, short enough for a message. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Without the noise that sums of fractions have: 0.3, not 0.30000000000000004. */
export function tidy(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(13));
}

export function describeExposure(value: number): string {
  return describeAmount(tidy(value), 'exposure');
}

/** Without the folder. */
export function baseName(path: string): string {
  return path.replace(/^.*[\\/]/, '');
}
