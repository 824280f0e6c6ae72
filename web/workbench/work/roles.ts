/** What a file can be to the work, and how files join it. */
import type { Job } from '../../../src/command/flags.js';
import { isCompanion } from '../../../src/formats/source.js';

export const ALL_JOBS: readonly Job[] = ['audit', 'augment', 'check', 'improve'];
/** Those that add links. */
export const PLANNING: readonly Job[] = ['augment', 'improve'];

export type Role =
  'network' | 'points' | 'nodes' | 'candidates' | 'risks' | 'demands' | 'build' | 'ban' | 'companion';

interface Use {
  readonly label: string;
  /** The flag that takes it. The first file of the network is the command's FILE instead. */
  readonly flag?: string;
  readonly repeats?: boolean;
  readonly jobs: readonly Job[];
}

export const ROLES: Readonly<Record<Role, Use>> = {
  network: { label: 'The network', flag: 'with', repeats: true, jobs: ALL_JOBS },
  nodes: { label: 'Table of sites', flag: 'nodes', jobs: ALL_JOBS },
  points: { label: 'Sites on a map', flag: 'with', repeats: true, jobs: ALL_JOBS },
  risks: { label: 'Risk groups or zones', flag: 'risks', repeats: true, jobs: ALL_JOBS },
  candidates: { label: 'Links that may be built', flag: 'candidates', jobs: PLANNING },
  build: { label: 'Required links', flag: 'build', jobs: PLANNING },
  ban: { label: 'Forbidden links', flag: 'ban', jobs: PLANNING },
  demands: { label: 'Demands', flag: 'demands', jobs: ['augment', 'check'] },
  companion: { label: 'Part of a shapefile', repeats: true, jobs: ALL_JOBS },
};

interface Named {
  readonly name: string;
  readonly role: Role;
}

export function goesWith(companion: string, shapefile: string): boolean {
  return /\.shp$/i.test(shapefile) && isCompanion(companion) && companion.startsWith(shapefile.slice(0, -3));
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
  const replaces = ({ role }: File): boolean => role === 'network' || !ROLES[role].repeats;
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

export function baseName(path: string): string {
  return path.replace(/^.*[\\/]/, '');
}
