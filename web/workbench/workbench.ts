import type { Progress } from '../../src/model/run.js';
import { describeAmount } from '../../src/model/words.js';
import type { Scene } from '../../src/picture/scene/scene.js';
import { byId, fill, paragraph } from '../viewer/dom.js';
import { showScene } from '../viewer/viewer.js';
import type { Download } from './protocol.js';
import { Settings } from './settings.js';
import { Abandoned, Solver } from './solver.js';
import { StepsPanel } from './steps-panel.js';

const part = (id: string): HTMLElement => byId(id, HTMLElement);

/** Runs the form's job on the open file whenever either changes, and shows what comes of it. */
export class Workbench {
  readonly settings = new Settings(() => void this.run());
  private readonly solver = new Solver((news) =>
    'progress' in news ? this.showProgress(news.progress) : this.settings.describe(news.contents),
  );
  private file?: File;
  /** Whether the running job has a plan to fall back on. */
  private hasPlan = false;
  private resultName = 'plan';
  private dispose?: () => void;

  open(file: File): void {
    this.file = file;
    document.title = `${file.name} · netbrace`;
    part('viewer').hidden = true;
    void this.run();
  }

  /** A search ends with its best plan, which may take a moment. Anything else just ends. */
  cancel(): void {
    if (this.hasPlan) {
      part('cancel').textContent = 'Stopping…';
      return this.solver.stop();
    }
    this.solver.abandon();
    this.finish();
    this.complain('Cancelled before there was a result.');
  }

  async download(what: Download): Promise<void> {
    const extension = what === 'result' ? 'json' : typeof what === 'string' ? what : what.network;
    const stem = this.file?.name.replace(/^.*[\\/]|(\.\w+)?(\.gz)?$/g, '');
    const name = `${stem}-${typeof what === 'string' ? this.resultName : 'augmented'}.${extension}`;
    try {
      const { blob, notes } = await this.solver.call('download', what);
      this.complain(notes.join('\n'));
      const href = URL.createObjectURL(blob);
      Object.assign(document.createElement('a'), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    } catch (error) {
      if (!(error instanceof Abandoned)) this.complain((error as Error).message);
    }
  }

  complain(message?: string): void {
    fill(part('alert'), [paragraph(message, 'warning')]);
  }

  private async run(): Promise<void> {
    if (!this.file) return;
    this.solver.abandon();
    this.begin();
    try {
      const { scene, kind } = await this.solver.call('solve', this.settings.job(this.file));
      this.resultName = kind === 'check' ? 'check' : 'plan';
      part('download-result').textContent = kind === 'plan' ? 'Plan' : 'Result';
      part('network-download').hidden = kind !== 'plan';
      this.finish(scene, kind === 'plan');
    } catch (error) {
      if (error instanceof Abandoned) return;
      const { message } = error as Error;
      this.finish();
      this.complain(message);
      this.settings.revealFlagsIn(message);
    }
  }

  private begin(): void {
    this.hasPlan = false;
    part('cancel').textContent = 'Cancel';
    this.complain();
    this.showProgress({ phase: 'reading', done: 0, total: 0 });
    part('status').textContent = 'Working.';
    part('progress').hidden = false;
    if (part('welcome').contains(document.activeElement)) part('example').focus();
    part('downloads').hidden = part('welcome').hidden = true;
    part('viewer').inert = true;
  }

  private finish(scene?: Scene, withSteps = false): void {
    if (part('progress').contains(document.activeElement)) part('run').focus();
    part('progress').hidden = true;
    part('status').textContent = scene?.headline ?? '';
    part('welcome').hidden = scene !== undefined;
    part('downloads').hidden = part('viewer').hidden = !scene;
    part('viewer').inert = false;
    this.dispose?.();
    fill(part('viewer'), []);
    this.dispose =
      scene &&
      showScene(part('viewer'), scene, (stage) =>
        withSteps ? [new StepsPanel(scene, stage, () => this.solver.call('trace'))] : [],
      );
  }

  private showProgress({ phase, done, total, search }: Progress): void {
    if (search) this.hasPlan = true;
    const bar = part('progress').querySelector('progress');
    if (total > 0) bar?.setAttribute('value', String(done / total));
    else bar?.removeAttribute('value');
    const amount = (value: number): string => describeAmount(value, search?.unit ?? '');
    const standing = search ? `Best ${amount(search.best)}, bound ${amount(search.bound)}: ` : '';
    part('phase').textContent = `${standing}${phase}…`;
  }
}
