/** Holds options from outside to the table. */
import { OptionError } from '../model/errors.js';
import { DEFINITIONS, requirementsIn, SWITCHES, type RequirementOptions } from '../requirements/list.js';
import { isObject, mismatch, type Check } from '../schema/schema.js';
import { joinMessages, option, say } from '../text/message.js';
import { quoted, shown } from '../text/words.js';
import { OPTIONS, optionsWhere, picked, takes, type Job } from './table.js';

/** The library's options for some jobs. */
export function libraryOptions(...jobs: readonly Job[]): string[] {
  return optionsWhere(({ stage, commands }) => !stage && jobs.some((job) => commands.includes(job)));
}

/** Passes over the keys that are not among `keys`. `undefined` stands for absent. */
export function validateValues(
  options: unknown,
  keys: readonly string[],
  checkFor = (key: string): Check => OPTIONS[key].value,
): void {
  if (!isObject(options)) throw new OptionError(`the options must be an object, not ${shown(options)}`);
  for (const [key, value] of Object.entries(picked(options, keys))) {
    const fault = mismatch(value, checkFor(key), '');
    // A path such as candidates[3].cost leads into the value.
    if (fault)
      throw new OptionError(say`${checkFor(key).shape && Array.isArray(value) ? key : option(key)}${fault}`);
  }
}

/**
 * Refuses unknown keys, bad values and options that exclude each other.
 * @param call its name, for messages
 */
export function validateOptions(
  call: string,
  options: object,
  keys: readonly string[],
  checkFor?: (key: string) => Check,
): void {
  validateValues(options, keys, checkFor);
  const [unknown] =
    Object.entries(options).find(([key, value]) => value !== undefined && !keys.includes(key)) ?? [];
  if (unknown !== undefined)
    throw new OptionError(`${call} has no option ${quoted(unknown)}; it has ${keys.join(', ')}`);
  // A plan that is being verified may supply the requirement.
  if (call !== 'verify' || requirementsIn(options).length > 0) validateRequirement(options);
}

export function validateRequirement(options: RequirementOptions): void {
  const chosen = requirementsIn(options);
  if (chosen.length > 1) {
    const named = chosen.map((definition) => option(definition.option));
    throw new OptionError(say`give one requirement, not ${joinMessages(named, ' and ')}`);
  }
  for (const key of SWITCHES) {
    const owners = DEFINITIONS.filter(({ switches = {} }) => key in switches);
    if (!Reflect.get(options, key) || owners.includes(chosen[0]) || chosen[0]?.implies?.includes(key))
      continue;
    const hints = DEFINITIONS.filter(({ implies }) => implies?.includes(key)).map(
      (other) => say`${option(other.option)} implies it`,
    );
    const named = joinMessages(
      owners.map((owner) => option(owner.option)),
      ' or ',
    );
    throw new OptionError(joinMessages([say`${option(key)} goes with ${named}`, ...hints], '; '));
  }
}

/** Refuses, in the verification of a plan of one job, the options that only the other one has. */
export function refuseOtherPlansOptions(planned: 'augment' | 'improve', options: object): void {
  const other = planned === 'augment' ? 'improve' : 'augment';
  const [key] = Object.keys(picked(options, libraryOptions(other))).filter((key) => !takes(planned, key));
  if (key)
    throw new OptionError(say`${option(key)} is for a plan of ${other}, and this is one of ${planned}`);
}

/** The saved options with each that is given in its place. A given requirement takes the place of the whole saved one. */
export function overridden<T extends object>(saved: T, given: T): T {
  const [chosen] = requirementsIn(given);
  const replaced = requirementsIn(saved).filter((definition) => chosen && definition !== chosen);
  const dropped = replaced.flatMap((definition) => [definition.option, ...SWITCHES]);
  const kept = Object.keys(saved).filter((key) => !dropped.includes(key));
  return { ...picked(saved, kept), ...picked(given, Object.keys(given)) } as T;
}
