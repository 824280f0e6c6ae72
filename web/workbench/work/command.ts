/** The work as a command of netbrace, and back. The worker runs this command, so its line gives the same result. */
import { OptionError } from '../../../src/model/errors.js';
import { READING_FLAGS } from '../../../src/options/flags.js';
import { OPTIONS, optionsWhere, picked, takes, type Job } from '../../../src/options/table.js';
import type { Flags } from '../../../src/options/types.js';
import {
  DEFINITIONS,
  requirementsIn,
  SWITCHES,
  type RequirementOptions,
} from '../../../src/requirements/list.js';
import { flagFor } from '../../../src/text/spelling.js';
import { baseName, listed } from '../../../src/text/words.js';
import { isOfUse, mayRepeat, ROLES, type Role } from './roles.js';
import {
  keyOf,
  NO_WORK,
  withSettings,
  type FlagValue,
  type HeldFile,
  type Settings,
  type Work,
} from './work.js';

export interface Command {
  readonly job: Job;
  readonly file: string;
  readonly flags: Flags;
}

export function hasWays({ files }: Work): boolean {
  return files.some(({ role }) => role === 'along');
}

/** The command's FILE. With ways, sites alone are a network. */
export function mainFileOf(work: Work): HeldFile | undefined {
  const roles: readonly Role[] = hasWays(work) ? ['network', 'points', 'nodes'] : ['network'];
  return roles.flatMap((role) => work.files.filter((file) => file.role === role)).at(0);
}

export function hasNetwork(work: Work): boolean {
  return mainFileOf(work) !== undefined;
}

export function isUsed({ job, requirement }: Work, { role }: HeldFile): boolean {
  return isOfUse(role, job) && (role !== 'demands' || requirement.demands !== undefined);
}

/**
 * All but the work's excluded sites, which take the network to spell.
 * @param work with a network
 * @throws OptionError when a file is missing, or there is one too many
 */
export function toCommand(work: Work): Command {
  const { job, requirement, settings } = work;
  const used = work.files.filter((file) => isUsed(work, file));
  const first = mainFileOf(work) as HeldFile;
  const flags: Record<string, unknown> = {
    ...picked(
      requirement,
      optionsWhere(({ commands }) => commands.includes(job)),
    ),
  };
  if (flags.demands && !used.some(({ role }) => role === 'demands'))
    throw new OptionError(`Add a table of demands: ${requirementsIn(requirement)[0].help}.`);
  for (const [role, { label, flag }] of Object.entries(ROLES)) {
    const repeats = mayRepeat(role as Role);
    const names = used.filter((file) => file.role === role && file !== first).map(({ name }) => name);
    if (!flag || names.length === 0) continue;
    if (!repeats && names.length > 1)
      throw new OptionError(
        `"${label}" takes one file, not ${listed(names, String)}. Remove one, or say what else it is.`,
      );
    flags[flag] = repeats ? [...((flags[flag] as string[]) ?? []), ...names] : names[0];
  }
  for (const [key, value] of Object.entries(settings))
    // A switch that is off needs no flag, unless it has one for that.
    if (value !== undefined && takes(job, key) && (value !== false || OPTIONS[key].helpIfOff))
      flags[key] = value;
  return { job, file: first.name, flags };
}

/** Equal while the network is. */
export function networkKeyOf(work: Work): string {
  const { files, settings } = work;
  const roles: readonly Role[] = ['network', 'points', 'nodes', 'companion'];
  return keyOf({
    files: files.filter(({ role }) => roles.includes(role)),
    settings: {
      ...Object.fromEntries(READING_FLAGS.map((key) => [key, settings[key]])),
      along: hasWays(work),
    },
  });
}

/** For a POSIX shell. PowerShell and cmd read it alike, unless a name needs single quotes. */
export function toCommandLine({ job, file, flags }: Command): string {
  const words = Object.entries(flags as Settings).flatMap(([key, value = []]) =>
    [value]
      .flat()
      .flatMap((each) => (typeof each === 'boolean' ? flagFor(key, each) : [flagFor(key), String(each)])),
  );
  return ['netbrace', job, /^-./.test(file) ? `./${file}` : file, ...words].map(shellWord).join(' ');
}

function shellWord(text: string): string {
  if (/^[\w./:-][\w./:=+-]*$/.test(text)) return text;
  // Before "=", a "!" does not call up the shell's history.
  return /["$`\\]|!(?!=)/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

/** What `netbrace view` writes into the page: its arguments, and where it serves each file that they name. */
export interface Start {
  readonly file?: string;
  readonly flags?: Settings;
  readonly served?: readonly (readonly [name: string, address: string])[];
}

const QUESTIONS: readonly Job[] = ['audit', 'augment', 'improve'];

/**
 * Its files are still empty. A limit asks for `improve`, and a requirement for `augment`; with neither, the question
 * is the first that has a use for every flag.
 */
export function toWork({ file, flags = {}, served = [] }: Start): Work {
  const addresses = new Map(served);
  const roles = (Object.keys(ROLES) as Role[]).filter((role) => role !== 'points');
  const namesOf = (role: Role): FlagValue[] =>
    [role === 'network' ? (file ?? []) : [], flags[ROLES[role].flag ?? ''] ?? []].flat();
  const named = roles.flatMap((role) => namesOf(role).map((name) => [String(name), role] as const));
  const companions = served.filter(([name]) => named.every(([other]) => other !== name));
  const files = [...named, ...companions.map(([name]) => [name, 'companion'] as const)].map(
    ([name, role]) => ({
      name,
      role,
      content: new Blob(),
      stamp: '',
      address: addresses.get(name),
    }),
  );

  const entries = Object.entries(flags);
  const asked = [...DEFINITIONS.map(({ option }) => option), ...SWITCHES];
  const requirement = Object.fromEntries(
    entries
      .filter(([key]) => asked.includes(key))
      .map(([key, value]) => [key, key === 'demands' ? [] : value]),
  );
  const settings = Object.fromEntries(
    entries.filter(([key]) => !asked.includes(key) && Object.values(ROLES).every(({ flag }) => flag !== key)),
  );
  const isRequired = requirementsIn(requirement).length > 0;
  const takesAll = (job: Job): boolean =>
    Object.keys(settings).every((key) => takes(job, key)) && files.every(({ role }) => isOfUse(role, job));
  const isLimited = ['budget', 'links', 'phases', 'curve'].some((key) => key in settings);
  const job = isLimited ? 'improve' : isRequired ? 'augment' : (QUESTIONS.find(takesAll) ?? 'augment');
  // As for the command augment.
  const unsaid = job === 'augment' ? { k: 2 } : NO_WORK.requirement;
  return { ...NO_WORK, files, job, settings, requirement: isRequired ? requirement : unsaid };
}

/**
 * With the flags of a file of options. Its paths give their roles to the files of those names.
 * @returns also the names of those that the work lacks
 */
export function withFlags(work: Work, flags: Settings): { work: Work; lacking: string[] } {
  const given = toWork({ flags });
  const isRequired = requirementsIn(flags as RequirementOptions).length > 0;
  const namesake = (files: readonly HeldFile[], { name }: HeldFile): HeldFile | undefined =>
    files.find((file) => baseName(file.name) === baseName(name));
  return {
    work: {
      ...withSettings(work, given.settings),
      job: given.job === 'audit' ? work.job : given.job,
      requirement: isRequired ? given.requirement : work.requirement,
      files: work.files.map((file) => ({ ...file, role: namesake(given.files, file)?.role ?? file.role })),
    },
    lacking: given.files.filter((file) => !namesake(work.files, file)).map(({ name }) => baseName(name)),
  };
}
