/** `--options FILE`: flags from a JSON object. */
import { dirname, isAbsolute, join } from 'node:path';
import { readFlags } from '../command/options-file.js';
import { picked } from '../options/table.js';
import type { Flags } from '../options/types.js';
import { overridden } from '../options/validate.js';
import { quotedList } from '../text/words.js';
import { nameOf, readBytes, STANDARD_INPUT } from './files.js';
import { decodeText, parseJson } from './json-file.js';
import { note } from './terminal.js';

/**
 * The flags of the file, with each that the command line gives in its place.
 * @param isWanted whether this command takes a flag. One file may serve several commands, so others are passed over
 */
export async function withOptionsFile(given: Flags, isWanted: (key: string) => boolean): Promise<Flags> {
  const path = given.options;
  if (path === undefined) return given;
  const file = nameOf(path);
  const content = parseJson(decodeText(await readBytes(path), file), file, 'a file of options');
  const flags = readFlags(content, file, (named) =>
    named === STANDARD_INPUT || isAbsolute(named) ? named : join(dirname(path), named),
  );
  const idle = Object.keys(flags).filter((key) => !isWanted(key));
  if (idle.length > 0) note([`${file}: this command has no use for ${quotedList(idle)}.`]);
  return overridden<Flags>(picked(flags, Object.keys(flags).filter(isWanted)), given);
}
