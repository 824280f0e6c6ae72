import type { AttributeValue } from '../../model/network.js';
import { freeName } from '../../network/attributes.js';
import type { Message } from '../../text/message.js';
import { tryParseJson } from '../../text/json.js';

/** One attribute of the graph, the vertices or the links. */
export interface Field {
  readonly name: string;
  /** Whether its text is JSON that stands for a list or an object. */
  readonly nested?: boolean;
  /** Whether its text is WKT, which a map holds as the feature's own geometry. */
  readonly isGeometry?: boolean;
  at(row: number): AttributeValue | undefined;
}

/** The fields, with those renamed whose names the format needs for itself. */
export function avoiding(reserved: readonly string[], fields: readonly Field[], notes: Message[]): Field[] {
  const taken = new Set([...reserved, ...fields.map(({ name }) => name)]);
  return fields.map((field) => {
    if (!reserved.includes(field.name)) return field;
    const name = freeName(field.name, taken);
    notes.push(
      `The attribute "${field.name}" is written as "${name}", since other programs give that name a meaning.`,
    );
    return { ...field, name };
  });
}

/** The text for each value that a row has, joined. */
export function spelled<F extends Field>(
  fields: readonly F[],
  row: number,
  spell: (value: AttributeValue, field: F) => string,
): string {
  let text = '';
  for (const field of fields) {
    const value = field.at(row);
    if (value !== undefined) text += spell(value, field);
  }
  return text;
}

/** The list or object that a nested field's text stands for, if it does. */
export function revived(value: AttributeValue, { nested }: Field): object | undefined {
  if (!nested || typeof value !== 'string' || !/^[[{]/.test(value)) return undefined;
  return tryParseJson(value) as object | undefined;
}

/** The members of a JSON object for a row, each after a comma and a space. */
export function jsonMembers(fields: readonly Field[], row: number): string {
  return spelled(
    fields,
    row,
    (value, field) => `, ${JSON.stringify(field.name)}: ${JSON.stringify(revived(value, field) ?? value)}`,
  );
}

/** The same text in fewer, longer pieces. */
export function* batched(pieces: Iterable<string>): Iterable<string> {
  let batch: string[] = [];
  for (const piece of pieces) {
    if (batch.push(piece) < 1000) continue;
    yield batch.join('');
    batch = [];
  }
  yield batch.join('');
}
