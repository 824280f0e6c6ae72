/** `--options FILE`: flags from a JSON object. */
import { dirname, isAbsolute, join } from 'node:path';
import { InputError, OptionError } from '../model/errors.js';
import { hasFlag, parseArgument, validateFlags } from '../options/flags.js';
import { OPTIONS, optionsWhere, picked } from '../options/table.js';
import type { Flags } from '../options/types.js';
import { overridden } from '../options/validate.js';
import { isObject } from '../schema/schema.js';
import { spell } from '../text/message.js';
import { AS_OPTIONS } from '../text/spelling.js';
import { quoted, quotedList, shown } from '../text/words.js';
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
  if (!isObject(content))
    throw new InputError(`the options must be a JSON object, not ${shown(content)}`, { file });
  const entries = Object.entries(content).filter(([, value]) => value !== null);
  const flags = Object.fromEntries(entries.map(([key, value]) => [key, asFlag(key, value, path)]));
  try {
    validateFlags('verify', flags);
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    throw new InputError(spell(error.unspelt, { ...AS_OPTIONS, option: (part) => quoted(part.option) }), {
      file,
    });
  }
  const idle = Object.keys(flags).filter((key) => !isWanted(key));
  if (idle.length > 0) note([`${file}: this command has no use for ${quotedList(idle)}.`]);
  return overridden<Flags>(picked(flags, Object.keys(flags).filter(isWanted)), given);
}

/** The value as the command line would give it, with paths that start from the file's folder. */
function asFlag(key: string, value: unknown, path: string): unknown {
  const known = optionsWhere(hasFlag).filter((each) => each !== 'options');
  if (!known.includes(key)) {
    const meant = known.find((each) => each.toLowerCase() === key.replace(/[-_]/g, '').toLowerCase());
    const hint = meant
      ? `write ${quoted(meant)}`
      : 'the keys are the flags in camel case, such as "maxLength"';
    throw new InputError(`there is no option ${quoted(key)}; ${hint}`, { file: nameOf(path) });
  }
  if (key === 'phases' && Array.isArray(value)) return value.join();
  const { isPath, repeats } = OPTIONS[key];
  const convert = (item: unknown): unknown => {
    if (typeof item !== 'string') return item;
    if (!isPath) return parseArgument(key, item);
    return item === STANDARD_INPUT || isAbsolute(item) ? item : join(dirname(path), item);
  };
  return repeats ? [value].flat().map(convert) : convert(value);
}
