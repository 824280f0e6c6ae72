import { say, spell, type Message } from '../text/message.js';
import { AS_OPTIONS } from '../text/spelling.js';

/** Where in an input something went wrong. Lines and columns count from 1. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

export type ErrorCode = 'input' | 'option' | 'limit' | 'no-plan' | 'cancelled';

/** The base of every error that netbrace throws on purpose. Its message is fit to show to a person. */
export class NetbraceError extends Error {
  /** @internal The message before its options are spelt. */
  readonly unspelt: Message;

  constructor(
    readonly code: ErrorCode,
    message: Message,
  ) {
    super(spell(message, AS_OPTIONS));
    this.name = 'NetbraceError';
    this.unspelt = message;
  }
}

/** An error about one place in the input. */
abstract class PlacedError extends NetbraceError {
  /** The message without its place. */
  readonly reason: string;
  /** @internal */
  readonly unspeltReason: Message;

  constructor(
    code: ErrorCode,
    reason: Message,
    readonly place: Place,
  ) {
    super(code, placed(reason, place));
    this.reason = spell(reason, AS_OPTIONS);
    this.unspeltReason = reason;
  }
}

/** A network, table or plan that cannot be read or used. */
export class InputError extends PlacedError {
  override name = 'InputError';

  constructor(reason: Message, place: Place = {}) {
    super('input', reason, place);
  }
}

/** An option with a bad value, or options that exclude each other. */
export class OptionError extends NetbraceError {
  override name = 'OptionError';

  constructor(message: Message) {
    super('option', message);
  }
}

/** An input past one of the stated limits. */
export class LimitError extends PlacedError {
  override name = 'LimitError';

  constructor(reason: Message, place: Place = {}) {
    super('limit', reason, place);
  }
}

/** The caller's signal was aborted before there was any plan to return. */
export class CancelledError extends NetbraceError {
  override name = 'CancelledError';

  constructor() {
    super('cancelled', 'cancelled');
  }
}

function placed(reason: Message, { file, line, column }: Place): Message {
  const parts = [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean);
  return parts.length > 0 ? say`${parts.join(', ')}: ${reason}` : reason;
}

/** The message of anything that was thrown. */
export function describeError(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
