/** Runs the work's command, by the same calls as the command line. */
import { plainOptionsOf, type PlainOptions } from '../../../src/command/flags.js';
import { networksIn, openTables, type Folder } from '../../../src/command/input.js';
import { prepare, prepareExposure } from '../../../src/instance/prepare.js';
import { rankFailures } from '../../../src/job/audit.js';
import { findPlan } from '../../../src/job/augment.js';
import { findBreach } from '../../../src/job/check.js';
import { findImprovement } from '../../../src/job/improve.js';
import { CancelledError } from '../../../src/model/errors.js';
import type { Outcome } from '../../../src/model/instance.js';
import type { Network } from '../../../src/model/network.js';
import { Infeasible } from '../../../src/model/problem.js';
import type { AnySubject } from '../../../src/model/result.js';
import { Run, type Progress, type RunOptions } from '../../../src/model/run.js';
import type { AugmentOptions } from '../../../src/options/validate.js';
import { buildBareScene, buildExplainedScene } from '../../../src/picture/scene/build.js';
import { plotCurve } from '../../../src/picture/scene/outages.js';
import type { Scene } from '../../../src/picture/scene/scene.js';
import { spendingOn } from '../../../src/report/improvement-words.js';
import type { Calls, Curve, Download, Ending, News, Result } from '../protocol.js';
import type { Trace } from '../story.js';
import { networkKeyOf, toCommand, toCommandLine, type Command } from '../work/command.js';
import { goesWith } from '../work/roles.js';
import { keyOf, withSettings, type HeldFile, type Work } from '../work/work.js';
import { detailsOf, suggestValues } from './attributes.js';
import { downloadOf, downloadsFor, type Solved } from './downloads.js';
import { draftedFirst } from './draft.js';
import { withSitesExcluded } from './excluded.js';
import { guessRoles } from './guess-roles.js';
import { hasSteps, recordSteps } from './trace.js';

interface Read {
  readonly key: string;
  readonly network: Network;
  readonly graphs: number;
}

export class Session implements Calls {
  readonly roles = guessRoles;
  private read?: Read;
  private solved?: Solved;
  private stopper = new AbortController();

  constructor(
    private readonly onProgress: (progress: Progress) => void,
    private readonly tell: (news: News) => void,
  ) {}

  end(how: Ending): void {
    this.stopper.abort(how);
  }

  async solve({ work, needsContents }: Parameters<Calls['solve']>[0]): Promise<Result> {
    this.solved = undefined;
    const { signal } = (this.stopper = new AbortController());
    const read = await this.readFor(work);
    const { key, network, graphs } = read;
    const details = detailsOf(network);
    const drawing = (): Run => new Run({ seed: toCommand(work).flags.seed, onProgress: this.onProgress });
    if (needsContents) {
      const scene = await buildBareScene(prepare(network, { edge: 1 }), drawing(), details);
      this.tell({ contents: { key, scene, graphs, suggestions: suggestValues(network) } });
    }
    const { notes, ...task } = await taskOf(work, read);
    const buildScene = async (subject: AnySubject): Promise<Scene> => {
      if (signal.reason === 'drop') throw new CancelledError();
      const scene = await buildExplainedScene(subject, drawing(), details);
      return { ...scene, notes: [...notes, ...scene.notes] };
    };
    const subject = await draftedFirst(
      (change, listeners) => subjectOf(task.command, network, { ...task.options, ...change }, listeners),
      { timeLimit: task.options.timeLimit, onProgress: this.onProgress, signal },
      async (draft) =>
        this.tell({ draft: { key: keyOf(work), scene: await buildScene(draft), spent: spentOn(draft) } }),
    );
    const scene = await buildScene(subject);
    this.solved = { ...task, subject };
    return {
      scene,
      line: toCommandLine(task.command),
      isCutShort: isCutShort(
        'outcome' in subject ? subject.outcome : 'proposal' in subject ? subject.proposal : {},
      ),
      downloads: downloadsFor(subject),
      hasSteps: 'outcome' in subject && hasSteps(subject.instance),
      spent: spentOn(subject),
    };
  }

  async curve(work: Work): Promise<Curve | undefined> {
    const read = await this.readFor(work);
    const { command, options } = await taskOf(withSettings(work, { curve: true }), read);
    const subject = await subjectOf(command, read.network, options, {});
    const curve = 'proposal' in subject ? subject.proposal.curve : undefined;
    return (
      curve && {
        plot: plotCurve(curve),
        limit: spendingOn(curve).unit === 'links' ? 'links' : 'budget',
        isCutShort: curve.some(isCutShort),
      }
    );
  }

  async trace(): Promise<Trace> {
    const { subject, options } = this.lastSolved;
    return recordSteps(subject.instance, options.seed);
  }

  download(what: Download): ReturnType<Calls['download']> {
    return downloadOf(this.lastSolved, what);
  }

  private get lastSolved(): Solved {
    if (!this.solved) throw new Error('nothing has been solved');
    return this.solved;
  }

  /** Checks the flags, and reads the network unless it is the last one. */
  private async readFor(work: Work): Promise<Read> {
    const command = toCommand(work);
    plainOptionsOf(command.job, command.flags);
    const key = networkKeyOf(work);
    if (this.read?.key !== key) this.read = { key, ...(await networkOf(command, folderOf(work.files))) };
    return this.read;
  }
}

async function taskOf(
  work: Work,
  { network, graphs }: Read,
): Promise<Omit<Solved, 'subject'> & { notes: string[] }> {
  const given = toCommand(work);
  const { job, flags } = withSitesExcluded(given, work.excluded, network);
  const command = { ...given, flags: graphs > 1 ? { graph: 1, ...flags } : flags };
  const notes: string[] = [];
  const tablesOf = await openTables(folderOf(work.files), flags, (more) => notes.push(...more));
  return { command, notes, options: { ...plainOptionsOf(job, flags), ...(await tablesOf(network)) } };
}

function isCutShort({ stopped }: Pick<Outcome, 'stopped'>): boolean {
  return stopped === 'time-limit' || stopped === 'cancelled';
}

function spentOn(subject: AnySubject): Result['spent'] {
  if (!('proposal' in subject)) return undefined;
  const { cost, added, exposure } = subject.proposal;
  return { budget: cost?.total ?? 0, links: added.source.length, exposure: exposure.after };
}

function folderOf(files: readonly HeldFile[]): Folder {
  const contents = new Map(files.map(({ name, content }) => [name, content]));
  return {
    readBytes: async (name) => new Uint8Array(await (contents.get(name) as Blob).arrayBuffer()),
    nameOf: (name) => (name === '-' ? 'standard input' : name),
    withCompanions: (names) =>
      names.flatMap((name) => [name, ...[...contents.keys()].filter((other) => goesWith(other, name))]),
  };
}

async function networkOf({ file, flags }: Command, folder: Folder): Promise<Omit<Read, 'key'>> {
  let graphs = 1;
  const bytes = await folder.readBytes(file);
  const [network] = await networksIn(
    folder,
    file,
    bytes,
    { graph: 1, ...flags },
    (count) => (graphs = count),
  );
  return { network, graphs };
}

async function subjectOf(
  { job }: Command,
  network: Network,
  options: PlainOptions & AugmentOptions,
  listeners: RunOptions,
): Promise<AnySubject> {
  const run = new Run({ ...options, ...listeners });
  if (job === 'audit' || job === 'improve') {
    const instance = prepareExposure(network, options);
    return job === 'audit'
      ? { instance, audit: rankFailures(instance, options, run) }
      : { instance, proposal: await findImprovement(instance, options, run) };
  }
  const instance = prepare(network, options);
  if (job === 'check') return { instance, finding: findBreach(instance, run) };
  try {
    return { instance, outcome: await findPlan(instance, options, run), minimize: options.minimize };
  } catch (error) {
    if (error instanceof Infeasible) return { instance, infeasible: error };
    throw error;
  }
}
