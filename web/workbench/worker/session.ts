/** Runs the work's command, by the same calls as the command line. */
import { networksIn, openTables, type Folder } from '../../../src/command/input.js';
import { goesWith } from '../../../src/formats/source.js';
import { prepareBare } from '../../../src/instance/prepare.js';
import { runJob } from '../../../src/job/run.js';
import { CancelledError } from '../../../src/model/errors.js';
import type { Outcome } from '../../../src/model/instance.js';
import type { Network } from '../../../src/model/network.js';
import { Run, type Progress } from '../../../src/model/run.js';
import { validateFlags } from '../../../src/options/flags.js';
import type { Options } from '../../../src/options/types.js';
import { buildBareScene, buildExplainedScene, type SceneContext } from '../../../src/picture/scene/build.js';
import { plotCurve } from '../../../src/picture/scene/outages.js';
import type { Scene } from '../../../src/picture/scene/scene.js';
import { remarksIn, type Answer, type PlanAnswer } from '../../../src/report/answer.js';
import { spendingOn } from '../../../src/report/improvement-words.js';
import { spellAll } from '../../../src/text/message.js';
import type { Calls, Curve, Download, Ending, News, Result } from '../protocol.js';
import type { Trace } from '../story.js';
import { networkKeyOf, toCommand, toCommandLine, type Command } from '../work/command.js';
import { AS_LABELS } from '../work/fields.js';
import { keyOf, withSettings, type HeldFile, type Work } from '../work/work.js';
import { detailsOf, suggestValues } from './attributes.js';
import { downloadsFor, writeDownload, type Solved } from './downloads.js';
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
    const drawing = (drawn: Network): SceneContext => ({
      run: new Run({ seed: toCommand(work).flags.seed, onProgress: this.onProgress }),
      spelling: AS_LABELS,
      details: detailsOf(drawn),
    });
    if (needsContents) {
      const scene = await buildBareScene(prepareBare(network), drawing(network));
      this.tell({
        contents: {
          key,
          scene,
          graphs,
          suggestions: suggestValues(network),
          suggested: network.conventions?.suggested,
        },
      });
    }
    const { command, options, notes } = await prepareTask(work, read);
    const draw = async (answer: Answer): Promise<Scene> => {
      if (signal.reason === 'drop') throw new CancelledError();
      const scene = await buildExplainedScene(answer, drawing(answer.instance.network));
      return { ...scene, notes: [...notes, ...scene.notes] };
    };
    const answer = await draftedFirst(
      (change, listeners) => runJob(command.job, network, { ...options, ...change, ...listeners }),
      { timeLimit: options.timeLimit, onProgress: this.onProgress, signal },
      async (draft) =>
        this.tell({ draft: { key: keyOf(work), scene: await draw(draft), spent: spentOn(draft) } }),
    );
    const scene = await draw(answer);
    this.solved = { command, answer };
    return {
      scene,
      line: toCommandLine(command),
      isCutShort: isCutShort(remarksIn(answer)),
      downloads: downloadsFor(this.solved),
      hasSteps: 'outcome' in answer && hasSteps(answer.instance),
      offersPartial:
        'infeasible' in answer &&
        !options.partial &&
        Boolean(answer.infeasible.blame ?? answer.infeasible.bottlenecks),
      spent: spentOn(answer),
    };
  }

  async curve(work: Work): Promise<Curve | undefined> {
    const read = await this.readFor(work);
    const { command, options } = await prepareTask(withSettings(work, { curve: true }), read);
    const answer = await runJob(command.job, read.network, options);
    const curve = 'proposal' in answer ? answer.proposal.curve : undefined;
    return (
      curve && {
        plot: plotCurve(curve),
        limit: spendingOn(curve).limit,
        isCutShort: curve.some(isCutShort),
      }
    );
  }

  async trace(): Promise<Trace> {
    const { instance, options } = this.lastSolved.answer as PlanAnswer;
    return recordSteps(instance, options.seed);
  }

  download(what: Download): ReturnType<Calls['download']> {
    return writeDownload(this.lastSolved, what);
  }

  private get lastSolved(): Solved {
    if (!this.solved) throw new Error('nothing has been solved');
    return this.solved;
  }

  /** Checks the flags, and reads the network unless it is the last one. */
  private async readFor(work: Work): Promise<Read> {
    const command = toCommand(work);
    validateFlags(command.job, command.flags);
    const key = networkKeyOf(work);
    if (this.read?.key !== key)
      this.read = { key, ...(await readNetworkFor(command, folderOf(work.files), this.onProgress)) };
    return this.read;
  }
}

async function prepareTask(
  work: Work,
  { network, graphs }: Read,
): Promise<{ command: Command; options: Options; notes: string[] }> {
  const given = toCommand(work);
  const { job, flags } = withSitesExcluded(given, work.excluded, network);
  const command = { ...given, flags: graphs > 1 ? { graph: 1, ...flags } : flags };
  const notes: string[] = [];
  const tablesOf = await openTables(folderOf(work.files), flags, (more) =>
    notes.push(...spellAll(more, AS_LABELS)),
  );
  return { command, notes, options: { ...validateFlags(job, flags), ...(await tablesOf(network)) } };
}

function isCutShort({ stopped }: Pick<Outcome, 'stopped'>): boolean {
  return stopped === 'time-limit' || stopped === 'cancelled';
}

function spentOn(answer: Answer): Result['spent'] {
  if (!('proposal' in answer)) return undefined;
  const { cost, added, exposure } = answer.proposal;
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

async function readNetworkFor(
  { file, flags }: Command,
  folder: Folder,
  onProgress: (progress: Progress) => void,
): Promise<Omit<Read, 'key'>> {
  let graphs = 1;
  const bytes = await folder.readBytes(file);
  const [network] = await networksIn(
    folder,
    file,
    bytes,
    { graph: 1, ...flags },
    { onProgress, onCount: (count) => (graphs = count) },
  );
  return { network, graphs };
}
