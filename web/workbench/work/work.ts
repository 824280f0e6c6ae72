/** All that the user has given and chosen, as one plain value. The controls, what is kept and the command follow from it. */
import { endsIn, linkBetween } from '../../../src/options/link-flag.js';
import type { Job } from '../../../src/options/table.js';
import type { RequirementOptions } from '../../../src/requirements/list.js';
import type { Role } from './roles.js';

export interface HeldFile {
  /** As the command line gives it. */
  readonly name: string;
  readonly role: Role;
  readonly content: Blob;
  /** Tells one content under this name from another. */
  readonly stamp: string;
  /** Where `netbrace view` serves it. */
  readonly address?: string;
}

export type FlagValue = string | number | boolean | readonly string[];
/** Under the library's names. The values are as typed, and the library checks them. */
export type Settings = Readonly<Record<string, FlagValue | undefined>>;

export interface Work {
  readonly files: readonly HeldFile[];
  readonly job: Job;
  /** For `augment` and `check`. The rows of demands are in a file. */
  readonly requirement: RequirementOptions;
  /** The flags that name no file, also those that this job has no use for. */
  readonly settings: Settings;
  /** The ids of the sites that are taken out of `--protect`, and out of `--ends`. */
  readonly excluded: Readonly<Record<SiteFlag, readonly string[]>>;
  /** The JSON of a plan that was made for all this. It is shown in place of a new search, until anything changes. */
  readonly plan?: Pick<HeldFile, 'content' | 'stamp'>;
}

/** Work with its plan, kept under a name. Its files are copies, and have no address. */
export interface Scenario {
  readonly name: string;
  readonly headline: string;
  readonly work: Work;
}

export interface Project {
  readonly work: Work;
  readonly scenarios: readonly Scenario[];
}

export type SiteFlag = 'protect' | 'ends';
export type LinkFlag = 'buildLink' | 'banLink';

export const NO_WORK: Work = {
  files: [],
  job: 'audit',
  requirement: { edge: 2 },
  settings: {},
  excluded: { protect: [], ends: [] },
};

export const NO_PROJECT: Project = { work: NO_WORK, scenarios: [] };

/** The time limit of the short search that comes before a full one. */
export const DRAFT_SECONDS = 0.05;

/** Not if the full search is short itself, or its limit is no number and will be refused. */
export function wantsDraft(timeLimit: unknown): boolean {
  return timeLimit === undefined || (typeof timeLimit === 'number' && timeLimit > 1);
}

export function withSettings(work: Work, settings: Settings): Work {
  return { ...work, settings: { ...work.settings, ...settings } };
}

export function withSiteToggled(work: Work, flag: SiteFlag, id: string): Work {
  const ids = work.excluded[flag];
  const toggled = ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];
  return { ...work, excluded: { ...work.excluded, [flag]: toggled } };
}

export type Ends = readonly [string, string];

export function linksUnder({ settings }: Work, flag: LinkFlag): Ends[] {
  return ((settings[flag] ?? []) as readonly string[]).map((link) => endsIn(link));
}

export function areSame([a, b]: Ends, [c, d]: Ends, directed: boolean): boolean {
  return (a === c && b === d) || (!directed && a === d && b === c);
}

/** With the link required, forbidden, or else left to the plan. */
export function withLink(work: Work, ends: Ends, directed: boolean, chosen?: LinkFlag): Work {
  const under = (flag: LinkFlag): string[] | undefined => {
    const links = linksUnder(work, flag).filter((other) => !areSame(ends, other, directed));
    if (flag === chosen) links.push(ends);
    return links.length > 0 ? links.map((link) => linkBetween(...link)) : undefined;
  };
  return withSettings(work, { buildLink: under('buildLink'), banLink: under('banLink') });
}

/** Equal for equal work. */
export function keyOf(work: Partial<Work> | Project): string {
  return JSON.stringify(work);
}

export function newStamp(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join();
}

/** The work as it stands now, whatever becomes of the files on the disk. */
export function withPlan(work: Work, content: Blob): Work {
  return {
    ...work,
    files: work.files.map((file) => ({ ...file, address: undefined })),
    plan: { content, stamp: newStamp() },
  };
}
