import { InputError } from '../../model/errors.js';
import type { AttributeValue } from '../../model/network.js';
import type { Message } from '../../text/message.js';
import { quoted } from '../../text/words.js';
import type { Augmented } from './augmented.js';
import type { Field } from './fields.js';

/** What XML cannot hold even as an entity: most control characters, and half of a surrogate pair. */
const ILLEGAL = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

export function escaped(value: AttributeValue): string {
  const text = String(value);
  if (typeof value !== 'string' || /^[\w .-]*$/.test(text)) return text;
  return text.replace(ILLEGAL, '\ufffd').replace(/[&<>"\t\n\r]/g, (character) => ENTITIES[character]);
}

export function checkIds({ ids }: Augmented): void {
  for (let vertex = 0; vertex < ids.count; vertex++) {
    if (ids.at(vertex).search(ILLEGAL) < 0) continue;
    throw new InputError(
      `the id ${quoted(ids.at(vertex))} has a character that XML cannot hold; write .json or .gml instead`,
    );
  }
}

export interface TypedField extends Field {
  /** What the document's values refer to it by. */
  readonly id: string;
  readonly type: 'boolean' | 'long' | 'double' | 'string';
}

/** Each field with the narrowest type that holds all its values. */
export function typedFields(
  fields: readonly Field[],
  rows: number,
  prefix: string,
  notes: Message[],
): TypedField[] {
  return fields.map((field, index) => {
    const types = new Set<TypedField['type']>();
    let illegal = false;
    for (let row = 0; row < rows; row++) {
      const value = field.at(row);
      if (value !== undefined) types.add(typeOf(value));
      illegal ||= typeof value === 'string' && value.search(ILLEGAL) >= 0;
    }
    if (illegal)
      notes.push(`XML cannot hold some characters of ${quoted(field.name)}; they are written as U+FFFD.`);
    if (types.has('double')) types.delete('long');
    return { ...field, id: `${prefix}${index}`, type: types.size === 1 ? [...types][0] : 'string' };
  });
}

function typeOf(value: AttributeValue): TypedField['type'] {
  if (typeof value === 'boolean') return 'boolean';
  return Number.isSafeInteger(value) ? 'long' : Number.isFinite(value) ? 'double' : 'string';
}
