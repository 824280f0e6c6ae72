/** Options as the command line and the workbench give them. */
import { requirementsIn, type RequirementOptions } from '../requirements/list.js';
import { arrayOf, TEXT, type Check } from '../schema/schema.js';
import { option } from '../text/message.js';
import { endsIn } from './link-flag.js';
import { OPTIONS, optionsWhere, picked, type Command, type OptionRow } from './table.js';
import type { Flags, Options } from './types.js';
import { validateRequirement, validateValues } from './validate.js';
import { BUDGETS_AS_TEXT, parseBudgets, parseNumber, parseWayCost } from './values.js';

/** Those that say how a file becomes a network. */
export const READING_FLAGS = optionsWhere(({ stage, isAlsoRead }) => stage === 'reading' || isAlsoRead);

export function hasFlag({ help, helpIfOff }: OptionRow): boolean {
  return (help ?? helpIfOff) !== undefined;
}

export function isNumeric({ value }: OptionRow): boolean {
  return value.accepts(1) && !value.accepts('1');
}

/** A number where the option takes one and the text is one. Other text is kept, so that validation can show it. */
export function parseArgument(key: string, text: string): number | string {
  const number = isNumeric(OPTIONS[key]) ? parseNumber(text) : NaN;
  return Number.isNaN(number) ? text : number;
}

export function flagValue(key: string): Check {
  const { isPath, repeats, value } = OPTIONS[key];
  if (key === 'phases') return BUDGETS_AS_TEXT;
  return isPath ? (repeats ? arrayOf('paths', TEXT) : TEXT) : value;
}

/** Validates the flags before any file is read, and returns those that the library takes as they are. */
export function validateFlags(command: Command, flags: Flags): Options {
  validateValues(flags, optionsWhere(hasFlag), flagValue);
  for (const key of ['buildLink', 'banLink'] as const)
    flags[key]?.forEach((link) => endsIn(link, option(key)));
  flags.alongCost?.forEach(parseWayCost);
  // Only whether it is set counts here, and not that it is a path.
  const requirement = flags as RequirementOptions;
  if (command !== 'verify' || requirementsIn(requirement).length > 0) validateRequirement(requirement);
  const plain = picked(
    flags,
    optionsWhere(({ stage, isPath }) => !stage && !isPath),
  ) as Options;
  return flags.phases === undefined ? plain : { ...plain, phases: parseBudgets(flags.phases) };
}

/** The paths that flags name, to be read. */
export function inputPaths(flags: Flags): string[] {
  const keys = optionsWhere(({ isPath }) => isPath).filter((key) => key !== 'output');
  return Object.values(picked(flags, keys)).flat() as string[];
}
