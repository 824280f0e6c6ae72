import type { Job } from '../../src/options/table.js';
import type { Scene } from '../../src/picture/scene/scene.js';
import { button, byId, element, fill, type Child } from '../viewer/dom.js';
import { printAsReport } from '../viewer/printed-report.js';
import type { Stage } from '../viewer/stage.js';
import { showScene } from '../viewer/viewer.js';
import { BudgetControl } from './controls/budget.js';
import { showChoices } from './controls/choices.js';
import { save, showExports, stemOf } from './controls/exports.js';
import { FilesControl } from './controls/files.js';
import { RequirementControl } from './controls/requirement.js';
import { ScenariosControl } from './controls/scenarios.js';
import { SettingsControl } from './controls/settings.js';
import { showProgress } from './progress.js';
import type { Contents, Download, Draft, News, Result } from './protocol.js';
import { Abandoned, callOnce, Solver } from './solver.js';
import { Steering, withChoices } from './steering.js';
import { StepsPanel } from './steps-panel.js';
import { hasNetwork, mainFileOf, networkKeyOf } from './work/command.js';
import { Complaint } from './work/fields.js';
import type { Change, WorkHistory } from './work/history.js';
import { keyOf, withPlan, withSettings, type Scenario, type Work } from './work/work.js';

const part = (id: string): HTMLElement => byId(id, HTMLElement);

/** How long a job that is outdated may go on, in milliseconds. Ending it costs the worker the network that it has read. */
const PATIENCE = 400;

/** How long a draft is held back, in milliseconds, so that it does not flash before a quick result. */
const DRAFT_DELAY = 250;

/** What the button that ends a run says in each phase. A search that holds a plan is first asked to end with it. */
const ENDINGS = { working: 'Cancel', searching: 'Stop with this plan', stopping: 'Give up the plan' };

/** Shows the work in the controls, runs it whenever it changes, and shows what comes of it. */
export class Workbench {
  private readonly change: Change = (...change) => this.history.change(...change);
  private readonly files = new FilesControl(part('files'), this.change);
  private readonly requirement = new RequirementControl(part('requirement'), this.change);
  private readonly budget = new BudgetControl(part('budget'), this.change);
  private readonly settings = new SettingsControl(part('settings'), this.change);
  private readonly scenarios: ScenariosControl;
  private readonly questions = [...document.querySelectorAll<HTMLInputElement>('[name=job]')];
  private readonly solver = new Solver((news) => this.hear(news));

  /** Counts the runs. What comes of any but the last is not shown. */
  private turn = 0;
  /** Undefined between runs. */
  private phase?: keyof typeof ENDINGS;
  private draftTimer?: ReturnType<typeof setTimeout>;
  private showsDraft = false;
  /** Of the work's network, once that is read. */
  private contents?: Contents;
  private stage?: Stage;
  /** Of the work that the controls show. */
  private workKey?: string;
  private result?: Result;
  /** What the viewer shows of the work, unless a comparison stands in its place. */
  private shown?: Scene;
  private comparison?: Scene;

  constructor(private readonly history: WorkHistory) {
    for (const radio of this.questions)
      radio.addEventListener('change', () => this.change((work) => ({ ...work, job: radio.value as Job })));
    part('cancel').addEventListener('click', () => this.cancel());
    part('save').addEventListener(
      'click',
      () => void this.saveWork().catch((error: Error) => this.complain(error)),
    );
    this.scenarios = new ScenariosControl(history, {
      keep: () => this.withShownPlan(),
      compare: (both) => void this.compare(both).catch((error: Error) => this.complain(error)),
      complain: (error) => this.complain(error),
    });
    printAsReport(() => this.comparison ?? this.shown);
  }

  /** Follows the history. A change to the scenarios alone runs nothing. */
  refresh(): void {
    const { work, project, canUndo } = this.history;
    part('undo').ariaDisabled = String(!canUndo);
    byId('save', HTMLButtonElement).disabled = work.files.length + project.scenarios.length === 0;
    this.scenarios.show();
    if (keyOf(work) !== this.workKey) this.update();
    else if (this.comparison) this.endComparison();
  }

  private update(): void {
    const { work } = this.history;
    this.workKey = keyOf(work);
    this.endComparison();
    const isReady = hasNetwork(work);
    if (this.contents?.key !== networkKeyOf(work)) {
      this.contents = undefined;
      this.show(undefined);
    }
    const name = mainFileOf(work)?.name;
    document.title = name ? `${name} · netbrace` : 'netbrace workbench';
    part('welcome').hidden = isReady;
    part('lacking').hidden = part('controls').hidden = work.files.length === 0;
    const question = work.job === 'check' ? 'augment' : work.job;
    for (const radio of this.questions) radio.checked = radio.value === question;
    part('requirement').hidden = question !== 'augment';
    part('budget').hidden = question !== 'improve';
    this.requirement.show(work);
    this.budget.show(isReady ? work : undefined);
    this.settings.show(work);
    this.showNamed();
    void this.run();
  }

  /** Something that is no fault. */
  say(message?: string, remedy?: Child): void {
    fill(part('notice'), [message && element('p', {}, message, ' ', remedy)]);
  }

  complain(fault?: Error | string, remedy?: Child): void {
    const message = typeof fault === 'object' ? fault.message : fault;
    fill(part('alert'), [message && element('p', { class: 'warning' }, message, ' ', remedy)]);
    this.settings.blame(fault instanceof Complaint ? fault.unspelt : undefined);
  }

  /** The controls that say something of the network itself. */
  private showNamed(): void {
    const { work } = this.history;
    this.files.show(work, this.contents?.graphs);
    this.settings.offer(work, this.contents?.suggested);
    showChoices(part('choices'), work, this.change, this.contents?.scene);
  }

  private async run(): Promise<void> {
    const turn = ++this.turn;
    const { work } = this.history;
    this.begin();
    this.solver.end('drop');
    await this.solver.settled(PATIENCE);
    if (turn !== this.turn) return;
    this.solver.abandon();
    if (!hasNetwork(work)) return this.finish();
    this.enter('working');
    try {
      const result = await this.solver.call('solve', { work, needsContents: !this.contents });
      if (turn === this.turn) this.finish(result);
    } catch (error) {
      if (turn !== this.turn) return;
      this.finish();
      const searchAgain = (): void => this.history.changeProject({ work: { ...work, plan: undefined } });
      this.complain(error as Error, work.plan && button('Make a new plan', searchAgain));
    }
  }

  private begin(): void {
    clearTimeout(this.draftTimer);
    this.showsDraft = false;
    this.result = undefined;
    this.scenarios.offer();
    this.enter('working');
    this.complain();
    showProgress({ phase: this.contents ? 'starting' : 'reading', done: 0, total: 0 });
    showExports(this.history.work, undefined, () => undefined);
    part('status').textContent = 'Working.';
    part('viewer').ariaBusy = 'true';
  }

  private enter(phase: keyof typeof ENDINGS): void {
    this.phase = phase;
    part('cancel').textContent = ENDINGS[phase];
  }

  private hear(news: News): void {
    if ('progress' in news) {
      if (!this.phase) return;
      if (news.progress.search && this.phase === 'working') this.enter('searching');
      return showProgress(news.progress);
    }
    if ('draft' in news) {
      if (!this.phase || news.draft.key !== keyOf(this.history.work)) return;
      clearTimeout(this.draftTimer);
      this.draftTimer = setTimeout(() => this.showDraft(news.draft), DRAFT_DELAY);
      return;
    }
    const { contents } = news;
    if (this.contents || contents.key !== networkKeyOf(this.history.work)) return;
    this.contents = contents;
    this.settings.suggest(contents.suggestions);
    this.showNamed();
    this.show({ ...contents.scene, headline: 'Working…' });
  }

  private showDraft(draft: Draft): void {
    const { scene, spent } = draft;
    const headline = `A first plan, while the search goes on. ${scene.headline}`;
    part('viewer').ariaBusy = null;
    part('status').textContent = headline;
    this.budget.point(spent);
    this.show({ ...scene, headline }, {});
    this.showsDraft = true;
  }

  private cancel(): void {
    if (this.phase === 'searching') {
      this.enter('stopping');
      return this.solver.end('stop');
    }
    this.budget.cancel();
    this.turn++;
    this.solver.abandon();
    this.finish();
    this.complain(
      'Cancelled before there was a result.',
      button('Run again', () => this.update()),
    );
  }

  /** Without a result, the network shows by itself. */
  private finish(result?: Result): void {
    clearTimeout(this.draftTimer);
    this.phase = undefined;
    this.result = result;
    this.scenarios.offer(result?.isPlan ? result.scene.headline : undefined);
    showProgress();
    part('viewer').ariaBusy = null;
    part('status').textContent = result?.scene.headline ?? '';
    showExports(this.history.work, result, (what, name) => void this.download(what, name));
    this.budget.point(result?.spent);
    if (result?.offersPartial)
      this.complain(
        'No plan does all of it.',
        button('Do what can be done', () => this.change((work) => withSettings(work, { partial: true }))),
      );
    this.show(result?.scene ?? this.contents?.scene, result);
  }

  private show(given?: Scene, result?: Partial<Result>): void {
    this.shown = given;
    if (this.comparison) return;
    const root = part('viewer');
    // The reader may be in the middle of something when a result takes its draft's place.
    const tab = this.showsDraft ? root.querySelector('[aria-selected=true]')?.textContent : undefined;
    const hadFocus = root.contains(document.activeElement);
    part('menu').togglePopover(false);
    root.hidden = !given;
    if (!given) return fill(root, []);
    const scene = withChoices(given, this.history.work);
    const steering = new Steering(scene, this.history, (message) => this.say(message));
    this.stage = showScene(
      root,
      scene,
      {
        isBare: !result,
        tab,
        panels: (stage) => [
          steering.sitesPanel(stage),
          ...(result?.hasSteps ? [new StepsPanel(scene, stage, () => this.solver.call('trace'))] : []),
        ],
        actionsOn: (chosen) => steering.actionsOn(chosen),
        pick: (...pick) => steering.pick(...pick),
      },
      this.stage,
    );
    if (hadFocus) root.querySelector<HTMLElement>('[aria-selected=true]')?.focus();
  }

  /** The work, with its plan if one is shown. */
  private async withShownPlan(): Promise<Work> {
    const { work } = this.history;
    return this.result?.isPlan && !work.plan
      ? withPlan(work, (await this.solver.call('download', 'report')).blob)
      : work;
  }

  private async saveWork(): Promise<void> {
    const project = { ...this.history.project, work: await this.withShownPlan() };
    save(await callOnce('save', project), `${stemOf(project.work)}-work.zip`);
  }

  private async compare(scenarios: readonly [Scenario, Scenario]): Promise<void> {
    const { project } = this.history;
    this.say('Comparing…');
    const scene = await callOnce('compare', scenarios).finally(
      () => project === this.history.project && this.say(),
    );
    if (project !== this.history.project) return;
    this.comparison = scene;
    this.say(
      'Two kept plans are shown.',
      button('Back to the work', () => this.endComparison()),
    );
    part('welcome').hidden = true;
    part('viewer').hidden = false;
    part('status').textContent = scene.headline;
    this.stage = showScene(part('viewer'), scene, undefined, this.stage);
  }

  private endComparison(): void {
    this.say();
    if (!this.comparison) return;
    this.comparison = undefined;
    part('welcome').hidden = hasNetwork(this.history.work);
    this.show(this.shown, this.result);
  }

  private async download(what: Download, name: string): Promise<void> {
    try {
      const { blob, notes } = await this.solver.call('download', what);
      this.complain();
      this.say(notes.join(' '));
      save(blob, name);
    } catch (error) {
      if (!(error instanceof Abandoned)) this.complain(error as Error);
    }
  }
}
