/**
 * Sentences that name options. They keep those as parts, since each front end spells them in its own way: `--max-new`,
 * `"maxNew"`, or the label of a field. All else, and so all of users' text, is never looked at again.
 */

export interface OptionPart {
  /** A key of the table of options. */
  readonly option: string;
  readonly value?: string | number | boolean;
}

export interface JobPart {
  readonly job: string;
}

export interface Phrase {
  readonly parts: readonly (string | OptionPart | JobPart)[];
}

export type Message = string | Phrase;

/** How one front end names things. */
export interface Spelling {
  option(part: OptionPart): string;
  job(name: string): string;
}

export function option(key: string, value?: OptionPart['value']): Phrase {
  return { parts: [{ option: key, value }] };
}

export function job(name: string): Phrase {
  return { parts: [{ job: name }] };
}

/** A template whose values may be messages, as in say`give ${option('crs', 'planar')}`. */
export function say(texts: TemplateStringsArray, ...values: readonly (Message | number)[]): Message {
  const pieces = values.map((value) => (typeof value === 'number' ? String(value) : value));
  return joinMessages(
    texts.flatMap((text, at) => [text, pieces[at]]),
    '',
  );
}

/** Leaves out those that are absent or empty. The result is plain text if they all are. */
export function joinMessages(messages: readonly (Message | false | undefined)[], separator = ' '): Message {
  const parts = present(messages).flatMap((message, at) => [at > 0 ? separator : '', ...partsIn(message)]);
  return parts.every((part) => typeof part === 'string') ? parts.join('') : { parts };
}

/** `a, b and c`. */
export function listMessages(messages: readonly Message[]): Message {
  return joinMessages([joinMessages(messages.slice(0, -1), ', '), messages.at(-1)], ' and ');
}

export function present<T extends Message>(messages: readonly (T | false | undefined)[]): T[] {
  return messages.filter((message): message is T => Boolean(message));
}

/** A clause with a capital and a full stop. */
export function sentence(clause: string): string;
export function sentence(clause: Message): Message;
export function sentence(clause: Message): Message {
  const [first = '', ...rest] = partsIn(clause).filter(Boolean);
  const last = rest.at(-1) ?? first;
  const opening = typeof first === 'string' ? first.charAt(0).toUpperCase() + first.slice(1) : first;
  return say`${{ parts: [opening, ...rest] }}${typeof last === 'string' && last.endsWith('.') ? '' : '.'}`;
}

export function spell(message: Message, spelling: Spelling): string {
  const spelt = partsIn(message).map((part) =>
    typeof part === 'string' ? part : 'job' in part ? spelling.job(part.job) : spelling.option(part),
  );
  return spelt.join('');
}

export function spellAll(messages: readonly Message[], spelling: Spelling): string[] {
  return messages.map((message) => spell(message, spelling));
}

/** The keys of the options that it names. */
export function optionsIn(message: Message): string[] {
  return partsIn(message).flatMap((part) =>
    typeof part === 'object' && 'option' in part ? part.option : [],
  );
}

function partsIn(message: Message): Phrase['parts'] {
  return typeof message === 'string' ? [message] : message.parts;
}
