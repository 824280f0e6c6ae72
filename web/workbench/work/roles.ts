/** What a file can be to the work, and how files join it. */
import { goesWith } from '../../../src/formats/source.js';
import { OPTIONS, optionsWhere, takes, type Job } from '../../../src/options/table.js';
import type { PathKey } from '../../../src/options/types.js';
import { baseName } from '../../../src/text/words.js';

/** Most are the keys of the options that take files. */
export type Role =
  'network' | 'points' | 'companion' | 'unused' | Exclude<PathKey, 'with' | 'output' | 'options'>;

interface Use {
  readonly label?: string;
  /** The option that takes it. The first file of the network is the command's FILE instead. */
  readonly flag?: string;
}

const TABLES = optionsWhere(({ isPath, label }) => isPath && label).filter((key) => key !== 'with');

export const ROLES = {
  network: { label: OPTIONS.with.label, flag: 'with' },
  points: { label: 'Sites on a map', flag: 'with' },
  ...Object.fromEntries(TABLES.map((flag) => [flag, { label: OPTIONS[flag].label, flag }])),
  companion: { label: 'Part of a map' },
  unused: { label: 'Not used' },
} as Readonly<Record<Role, Use>>;

export function mayRepeat(role: Role): boolean {
  const { flag } = ROLES[role];
  return flag === undefined || OPTIONS[flag].repeats === true;
}

export function givesSites(role: Role): boolean {
  return role === 'points' || role === 'nodes';
}

export function isOfUse(role: Role, job: Job): boolean {
  const { flag } = ROLES[role];
  return flag === undefined ? role !== 'unused' : takes(job, flag);
}

interface Named {
  readonly name: string;
  readonly role: Role;
}

export function withoutFiles<File extends Named>(files: readonly File[], gone: readonly File[]): File[] {
  return files.filter((file) => !gone.some((other) => other === file || goesWith(file.name, other.name)));
}

/**
 * A file under a name that is held is a newer copy, and keeps its place and role. Another takes the place of what
 * has its role, unless it only adds risks or points. All else stays.
 * @returns also the files that had to go
 */
export function withFiles<File extends Named>(
  held: readonly File[],
  given: readonly File[],
): { files: File[]; replaced: File[] } {
  const copyOf = ({ name }: File): File | undefined => given.find((file) => baseName(name) === file.name);
  const fresh = given.filter((file) => !held.some((other) => copyOf(other) === file));
  const replaces = ({ role }: File): boolean => role === 'network' || !mayRepeat(role);
  const replaced = held.filter(
    (file) => !copyOf(file) && replaces(file) && fresh.some(({ role }) => role === file.role),
  );
  const kept = withoutFiles(held, replaced).map((file) => ({
    ...(copyOf(file) ?? file),
    name: file.name,
    role: file.role,
  }));
  return { files: [...kept, ...fresh], replaced };
}
