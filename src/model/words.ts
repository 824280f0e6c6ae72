/** How numbers, lists and other people's text are written in messages and reports. */

/** 1234567.8 as `1,234,568`. Written out, since loading `Intl` takes as long as a small job. */
export function formatted(value: number, decimals = 0): string {
  return value.toFixed(decimals).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** A length or a cost, to a useful number of digits. */
export function describeAmount(value: number, unit: string): string {
  if (unit === 'km') return `${formatted(value, 1)} km`;
  if (Number.isInteger(value)) return formatted(value);
  return value < 1 ? String(Number(value.toPrecision(3))) : formatted(value, 2);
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

/** A clause with a capital and a full stop. */
export function sentence(clause: string): string {
  return `${clause.charAt(0).toUpperCase()}${clause.slice(1)}${clause.endsWith('.') ? '' : '.'}`;
}
