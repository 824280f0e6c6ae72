/** Where in an input something went wrong. Lines and columns count from 1. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

export type ErrorCode = 'input' | 'option' | 'limit' | 'no-plan' | 'cancelled';

/** The base of every error that netbrace throws on purpose. Its message is fit to show to a person. */
export class NetbraceError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
    this.name = 'NetbraceError';
  }
}

/** A network, table or plan that cannot be read or used. */
export class InputError extends NetbraceError {
  override name = 'InputError';

  constructor(
    readonly reason: string,
    readonly place: Place = {},
  ) {
    super('input', placed(reason, place));
  }
}

/** An option with a bad value, or options that exclude each other. */
export class OptionError extends NetbraceError {
  override name = 'OptionError';

  constructor(message: string) {
    super('option', message);
  }
}

/** An input past one of the stated limits. */
export class LimitError extends NetbraceError {
  override name = 'LimitError';

  constructor(
    readonly reason: string,
    readonly place: Place = {},
  ) {
    super('limit', placed(reason, place));
  }
}

/** The caller's signal was aborted before there was any plan to return. */
export class CancelledError extends NetbraceError {
  override name = 'CancelledError';

  constructor() {
    super('cancelled', 'cancelled');
  }
}

function placed(reason: string, { file, line, column }: Place): string {
  const parts = [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean);
  return parts.length > 0 ? `${parts.join(', ')}: ${reason}` : reason;
}
