/** The JSON files that the command reads: plans and options. */
import { isUtf8 } from 'node:buffer';
import { asUtf8 } from '../formats/encoding.js';
import { InputError } from '../model/errors.js';
import { checkLimit } from '../network/limits.js';

/** A shell or an editor may have saved it as UTF-16, or in a code page. */
export function decodeText(bytes: Uint8Array, file: string): string {
  checkLimit('bytes of JSON', bytes.length, { file });
  const utf8 = isUtf8(bytes) ? bytes : asUtf8(bytes, { file }).bytes;
  return Buffer.from(utf8.buffer, utf8.byteOffset, utf8.length).toString().trim();
}

/** @param what the file should be, for messages */
export function parseJson(text: string, file: string, what: string): unknown {
  if (text === '') throw new InputError(`the file is empty, where ${what} should be`, { file });
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`not ${what}, since it is not JSON: ${(error as Error).message}`, { file });
  }
}
