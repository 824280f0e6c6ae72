/** Runs the work's command, by the same calls as the command line. */
import { auditStudy } from '../../../src/api/audit.js';
import { augmentStudy } from '../../../src/api/augment.js';
import { checkStudy } from '../../../src/api/check.js';
import { plainOptionsOf, type PlainOptions } from '../../../src/api/command/flags.js';
import { networksIn, openTables, type Folder } from '../../../src/api/command/input.js';
import { propose } from '../../../src/api/improve.js';
import type { Network } from '../../../src/model/network.js';
import { Infeasible } from '../../../src/model/problem.js';
import { Run, type Progress } from '../../../src/model/run.js';
import { bareSceneOf, explainedSceneOf } from '../../../src/picture/scene/build.js';
import { plotOf } from '../../../src/picture/scene/outages.js';
import type { AnySubject } from '../../../src/picture/subject.js';
import { spendingOn } from '../../../src/report/improvement-words.js';
import type { AugmentOptions } from '../../../src/study/options.js';
import { prepare, prepareStaked } from '../../../src/study/prepare.js';
import type { Calls, Contents, Curve, Download, Result } from '../protocol.js';
import type { Trace } from '../story.js';
import { commandOf, lineOf, networkKeyOf, type Command } from '../work/command.js';
import { goesWith } from '../work/roles.js';
import { withSettings, type HeldFile, type Work } from '../work/work.js';
import { detailsOf, suggestionsOf } from './attributes.js';
import { downloadOf, downloadsFor, type Solved } from './downloads.js';
import { withSitesExcluded } from './excluded.js';
import { rolesOf } from './guess-roles.js';
import { hasSteps, traceOf } from './trace.js';

interface Read {
  readonly key: string;
  readonly network: Network;
  readonly graphs: number;
}

export class Session implements Calls {
  readonly roles = rolesOf;
  private read?: Read;
  private solved?: Solved;
  private stopper = new AbortController();

  constructor(
    private readonly onProgress: (progress: Progress) => void,
    private readonly onContents: (contents: Contents) => void,
  ) {}

  /** A search then ends with its best plan. */
  stop(): void {
    this.stopper.abort();
  }

  async solve({ work, needsContents }: Parameters<Calls['solve']>[0]): Promise<Result> {
    this.solved = undefined;
    const read = await this.readFor(work);
    const { key, network, graphs } = read;
    const details = detailsOf(network);
    const drawing = (): Run => new Run({ seed: commandOf(work).flags.seed, onProgress: this.onProgress });
    if (needsContents) {
      const scene = await bareSceneOf(prepare(network, { edge: 1 }), drawing(), details);
      this.onContents({ key, scene, graphs, suggestions: suggestionsOf(network) });
    }
    const solved = await this.run(work, read);
    const { subject, command, notes } = solved;
    const scene = await explainedSceneOf(subject, drawing(), details);
    this.solved = solved;
    const proposal = 'proposal' in subject ? subject.proposal : undefined;
    const stopped = ('outcome' in subject ? subject.outcome : proposal)?.stopped;
    return {
      scene: { ...scene, notes: [...notes, ...scene.notes] },
      line: lineOf(command),
      isCutShort: stopped === 'time-limit' || stopped === 'cancelled',
      downloads: downloadsFor(subject),
      hasSteps: 'outcome' in subject && hasSteps(subject.study),
      spent: proposal && {
        budget: proposal.cost?.total ?? 0,
        links: proposal.added.source.length,
        exposure: proposal.exposure.after,
      },
    };
  }

  async curve(work: Work): Promise<Curve | undefined> {
    const { subject } = await this.run(withSettings(work, { curve: true }), await this.readFor(work));
    const curve = 'proposal' in subject ? subject.proposal.curve : undefined;
    return curve && { plot: plotOf(curve), limit: spendingOn(curve).unit === 'links' ? 'links' : 'budget' };
  }

  async trace(): Promise<Trace> {
    const { subject, options } = this.lastSolved;
    return traceOf(subject.study, options.seed);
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
    const command = commandOf(work);
    plainOptionsOf(command.job, command.flags);
    const key = networkKeyOf(work);
    if (this.read?.key !== key) this.read = { key, ...(await networkOf(command, folderOf(work.files))) };
    return this.read;
  }

  private async run(work: Work, { network, graphs }: Read): Promise<Solved & { notes: string[] }> {
    this.stopper = new AbortController();
    const given = commandOf(work);
    const { job, flags } = withSitesExcluded(given, work.excluded, network);
    const command = { ...given, flags: graphs > 1 ? { graph: 1, ...flags } : flags };
    const notes: string[] = [];
    const tablesOf = await openTables(folderOf(work.files), flags, (more) => notes.push(...more));
    const options = { ...plainOptionsOf(job, flags), ...(await tablesOf(network)) };
    const run = new Run({ ...options, onProgress: this.onProgress, signal: this.stopper.signal });
    return { command, options, notes, subject: await subjectOf(command, network, options, run) };
  }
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
  run: Run,
): Promise<AnySubject> {
  if (job === 'audit' || job === 'improve') {
    const study = prepareStaked(network, options);
    return job === 'audit'
      ? { study, audit: auditStudy(study, options, run) }
      : { study, proposal: await propose(study, options, run) };
  }
  const study = prepare(network, options);
  if (job === 'check') return { study, finding: checkStudy(study, run) };
  try {
    return { study, outcome: await augmentStudy(study, options, run), minimize: options.minimize };
  } catch (error) {
    if (error instanceof Infeasible) return { study, infeasible: error };
    throw error;
  }
}
