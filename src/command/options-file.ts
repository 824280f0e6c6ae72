/** The flags in a file of options. */
import { InputError, OptionError } from '../model/errors.js';
import { hasFlag, parseArgument, validateFlags } from '../options/flags.js';
import { OPTIONS, optionsWhere } from '../options/table.js';
import type { Flags } from '../options/types.js';
import { isObject } from '../schema/schema.js';
import { spell } from '../text/message.js';
import { AS_OPTIONS } from '../text/spelling.js';
import { quoted, shown } from '../text/words.js';

export const FILE_KEYS = optionsWhere(hasFlag).filter((key) => key !== 'options');

/**
 * @param content the file's JSON
 * @param locate gives the path that one in the file stands for
 * @returns the values as the command line would give them
 */
export function readFlags(content: unknown, file: string, locate: (path: string) => string): Flags {
  if (!isObject(content))
    throw new InputError(`the options must be a JSON object, not ${shown(content)}`, { file });
  const asFlag = (key: string, value: unknown): unknown => {
    if (!FILE_KEYS.includes(key)) throw new InputError(describeUnknown(key), { file });
    if (key === 'phases' && Array.isArray(value)) return value.join();
    const { isPath, repeats } = OPTIONS[key];
    const convert = (item: unknown): unknown =>
      typeof item !== 'string' ? item : isPath ? locate(item) : parseArgument(key, item);
    return repeats ? [value].flat().map(convert) : convert(value);
  };
  const entries = Object.entries(content).filter(([, value]) => value !== null);
  const flags = Object.fromEntries(entries.map(([key, value]) => [key, asFlag(key, value)]));
  try {
    validateFlags('verify', flags);
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    throw new InputError(spell(error.unspelt, { ...AS_OPTIONS, option: (part) => quoted(part.option) }), {
      file,
    });
  }
  return flags;
}

function describeUnknown(key: string): string {
  const meant = FILE_KEYS.find((each) => each.toLowerCase() === key.replace(/[-_]/g, '').toLowerCase());
  const hint = meant ? `write ${quoted(meant)}` : 'the keys are the flags in camel case, such as "maxLength"';
  return `there is no option ${quoted(key)}; ${hint}`;
}
