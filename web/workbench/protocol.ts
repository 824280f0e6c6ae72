/** What the page and its worker say to each other. */
import type { FileFormat } from '../../src/formats/write.js';
import type { Conventions } from '../../src/model/network.js';
import type { Progress } from '../../src/model/run.js';
import type { Suggestions } from '../../src/options/table.js';
import type { PictureFormat } from '../../src/output/file.js';
import type { Plot, Scene } from '../../src/picture/scene/scene.js';
import type { Message } from '../../src/text/message.js';
import type { Trace } from './story.js';
import type { Role } from './work/roles.js';
import type { Project, Scenario, Settings, Work } from './work/work.js';

/** What reading the network showed. */
export interface Contents {
  /** As `networkKeyOf` gives it. */
  readonly key: string;
  readonly scene: Scene;
  readonly graphs: number;
  readonly suggestions: Readonly<Record<Suggestions, readonly string[]>>;
  /** The settings that the file's format suggests. */
  readonly suggested?: Conventions['suggested'];
}

/** `report` is the document of `--json`. The others are the files of `-o`. */
export type Download = 'report' | PictureFormat | FileFormat;

export interface Result {
  readonly scene: Scene;
  readonly line: string;
  /** Whether the time limit or the user ended the search, so that another run may end elsewhere. */
  readonly isCutShort: boolean;
  readonly downloads: readonly Download[];
  readonly isPlan: boolean;
  readonly hasSteps: boolean;
  /** Whether no plan exists, and a partial one may. */
  readonly offersPartial: boolean;
  /** Of a plan of `improve`: what it takes of each limit, and the exposure that it leaves. */
  readonly spent?: Readonly<Record<Curve['limit'] | 'exposure', number>>;
}

export interface Curve {
  readonly plot: Plot;
  /** The setting that its x axis stands for. */
  readonly limit: 'budget' | 'links';
  /** Whether more time may improve it. */
  readonly isCutShort: boolean;
}

/** What the worker can be asked to do. `trace` and `download` are about the work last solved. */
export interface Calls {
  roles(drop: { files: readonly File[]; hasNetwork: boolean; hasSites?: boolean }): Promise<Role[]>;
  solve(job: { work: Work; needsContents: boolean }): Promise<Result>;
  curve(work: Work): Promise<Curve | undefined>;
  compare(scenarios: readonly [Scenario, Scenario]): Promise<Scene>;
  save(project: Project): Promise<Blob>;
  /** Undefined unless the file holds saved work, or options. */
  open(file: File): Promise<{ project?: Project; flags?: Settings } | undefined>;
  trace(): Promise<Trace>;
  /** The notes tell what the format made the writer change. */
  download(what: Download): Promise<{ blob: Blob; notes: readonly string[] }>;
}

/** `stop` asks a search to end with its best plan; `drop` says that nobody wants even that. */
export type Ending = 'stop' | 'drop';

export type Request =
  Ending | { readonly id: number; readonly name: keyof Calls; readonly argument: unknown };

/** The plan of a short first search, to look at while the full one runs. */
export interface Draft extends Pick<Result, 'scene' | 'spent'> {
  /** Of its work, as `keyOf` gives it. */
  readonly key: string;
}

export type News =
  { readonly progress: Progress } | { readonly contents: Contents } | { readonly draft: Draft };

export type Reply =
  News | { readonly id: number; readonly value: unknown } | { readonly id: number; readonly error: Message };
