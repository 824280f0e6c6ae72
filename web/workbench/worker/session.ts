/** Does what the page asks of its worker. */
import { prepareBare } from '../../../src/instance/prepare.js';
import { runJob } from '../../../src/job/run.js';
import { CancelledError } from '../../../src/model/errors.js';
import type { Outcome } from '../../../src/model/instance.js';
import type { Network } from '../../../src/model/network.js';
import { Run, type Progress } from '../../../src/model/run.js';
import { buildBareScene, buildExplainedScene, type SceneContext } from '../../../src/picture/scene/build.js';
import { plotCurve } from '../../../src/picture/scene/outages.js';
import type { Scene } from '../../../src/picture/scene/scene.js';
import { hasPlan, remarksIn, type Answer, type PlanAnswer } from '../../../src/report/answer.js';
import { spendingOn } from '../../../src/report/improvement-words.js';
import type { Calls, Curve, Download, Ending, News, Result } from '../protocol.js';
import type { Trace } from '../story.js';
import { toCommand, toCommandLine } from '../work/command.js';
import { AS_LABELS } from '../work/fields.js';
import { keyOf, withSettings, type Project, type Scenario, type Work } from '../work/work.js';
import { detailsOf, suggestValues } from './attributes.js';
import { compareScenarios } from './compare.js';
import { downloadsFor, writeDownload, type Solved } from './downloads.js';
import { draftedFirst } from './draft.js';
import { guessRoles } from './guess-roles.js';
import { openFile, saveProject } from './saved-work.js';
import { reopen, TaskReader } from './task.js';
import { hasSteps, recordSteps } from './trace.js';

export class Session implements Calls {
  readonly roles = guessRoles;
  readonly open = openFile;
  private readonly reader = new TaskReader((progress) => this.onProgress(progress));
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
    const { key, network, graphs } = await this.reader.readNetwork(work);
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
    const task = await this.reader.readTask(work);
    const { command, options, notes } = task;
    const draw = async (answer: Answer): Promise<Scene> => {
      if (signal.reason === 'drop') throw new CancelledError();
      return buildExplainedScene(answer, {
        ...drawing(answer.instance.network),
        origin: { flags: command.flags, notes },
      });
    };
    const answer = work.plan
      ? await reopen(task, work.plan.content)
      : await draftedFirst(
          (change, listeners) => runJob(command.job, network, { ...options, ...change, ...listeners }),
          { timeLimit: options.timeLimit, onProgress: this.onProgress, signal },
          async (draft) =>
            this.tell({ draft: { key: keyOf(work), scene: await draw(draft), spent: spentOn(draft) } }),
        );
    const scene = await draw(answer);
    this.solved = { command, answer, notes };
    return {
      scene,
      line: toCommandLine(command),
      isCutShort: isCutShort(remarksIn(answer)),
      downloads: downloadsFor(this.solved),
      isPlan: hasPlan(answer),
      hasSteps: 'outcome' in answer && hasSteps(answer.instance),
      offersPartial:
        'infeasible' in answer &&
        !options.partial &&
        Boolean(answer.infeasible.blame ?? answer.infeasible.bottlenecks),
      spent: spentOn(answer),
    };
  }

  async curve(work: Work): Promise<Curve | undefined> {
    const { network, command, options } = await this.reader.readTask(withSettings(work, { curve: true }));
    const answer = await runJob(command.job, network, options);
    const curve = 'proposal' in answer ? answer.proposal.curve : undefined;
    return (
      curve && {
        plot: plotCurve(curve, options.currency),
        limit: spendingOn(curve).limit,
        isCutShort: curve.some(isCutShort),
      }
    );
  }

  compare(scenarios: readonly [Scenario, Scenario]): Promise<Scene> {
    return compareScenarios(scenarios, this.reader);
  }

  save(project: Project): Promise<Blob> {
    return saveProject(project, this.reader);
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
}

function isCutShort({ stopped }: Pick<Outcome, 'stopped'>): boolean {
  return stopped === 'time-limit' || stopped === 'cancelled';
}

function spentOn(answer: Answer): Result['spent'] {
  if (!('proposal' in answer)) return undefined;
  const { cost, added, exposure } = answer.proposal;
  return { budget: cost?.total ?? 0, links: added.source.length, exposure: exposure.after };
}
