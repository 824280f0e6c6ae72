/** What the page and its worker say to each other. */
import type { ReadOptions } from '../../src/formats/read.js';
import type { Progress } from '../../src/model/run.js';
import type { Scene } from '../../src/picture/scene/scene.js';
import type { AugmentOptions } from '../../src/study/options.js';
import type { Trace } from './story.js';

export type TableKind = 'nodes' | 'candidates' | 'demands';

export interface Job {
  readonly task: 'augment' | 'check';
  readonly file: File;
  /** More files of the same network, and those that go with a shapefile. */
  readonly further: readonly File[];
  readonly tables: Partial<Record<TableKind, File>>;
  /** Which graph of the file, from 1. */
  readonly graph: number;
  readonly reading: Omit<ReadOptions, 'with'>;
  readonly options: Omit<AugmentOptions, TableKind | 'onProgress' | 'signal'>;
}

/** What reading the file showed, for the form. */
export interface Contents {
  readonly graphs: number;
  readonly attributes: readonly string[];
}

export type Download = 'result' | 'svg' | 'html' | { readonly network: string };

export interface Written {
  readonly blob: Blob;
  /** What the format made the writer change. */
  readonly notes: readonly string[];
}

/** What the worker can be asked to do. All but `solve` are about the job last solved. */
export interface Calls {
  solve(job: Job): Promise<{ scene: Scene; kind: 'plan' | 'check' | 'no plan' }>;
  trace(): Promise<Trace>;
  download(what: Download): Promise<Written>;
}

export type Request =
  'stop' | { readonly id: number; readonly name: keyof Calls; readonly argument: unknown };

export type News = { readonly progress: Progress } | { readonly contents: Contents };

export type Reply =
  News | { readonly id: number; readonly value: unknown } | { readonly id: number; readonly error: string };
