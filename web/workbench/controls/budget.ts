import { MAP_STYLE } from '../../../src/picture/draw/map.js';
import { DARK, LIGHT } from '../../../src/picture/draw/palette.js';
import { axesOf, PLOT_KEY, plotShapes } from '../../../src/picture/draw/plot.js';
import { shape } from '../../../src/picture/draw/shape.js';
import { element, fill, svgElement } from '../../viewer/dom.js';
import type { Curve, Result } from '../protocol.js';
import { Abandoned, Solver } from '../solver.js';
import type { Change } from '../work/history.js';
import { DRAFT_SECONDS, keyOf, wantsDraft, withSettings, type Work } from '../work/work.js';
import { FieldControl } from './field.js';

const [WIDTH, HEIGHT] = [260, 170];
/** The slider has at least so many steps, where the limit is a cost. */
const STEPS = 50;

/** "Spend this much": the curve, and a slider along it. The curve has a worker of its own, so no plan waits for it. */
export class BudgetControl {
  private readonly solver = new Solver();
  private readonly figure = element('div', {
    class: 'plot',
    role: 'img',
    'aria-label': 'The exposure that is left, against what is spent',
    title: PLOT_KEY,
  });
  private readonly slider = element('input', { type: 'range', min: 0, 'aria-label': 'How much to spend' });
  private readonly status = element('p', { class: 'quiet' });
  private readonly fields: FieldControl[];
  private readonly darkness = matchMedia('(prefers-color-scheme: dark)');
  private curve?: Curve;
  /** Of the work that the curve is for, or will be. */
  private key?: string;
  private isWorking = false;
  private work?: Work;
  private spent?: Result['spent'];

  constructor(root: HTMLElement, change: Change) {
    this.fields = ['budget', 'links', 'phases'].map((key) => new FieldControl(key, change));
    let isDragged = false;
    this.slider.addEventListener('input', () => {
      const { curve, slider } = this;
      if (curve)
        change(
          (work) => withSettings(work, { phases: undefined, [curve.limit]: slider.valueAsNumber }),
          isDragged,
        );
      isDragged = true;
    });
    this.slider.addEventListener('change', () => (isDragged = false));
    this.darkness.addEventListener('change', () => this.draw());
    root.append(
      this.figure,
      this.slider,
      this.status,
      element('div', { class: 'pair' }, ...this.fields.map((field) => field.element)),
    );
  }

  /** @param work undefined while there is no network */
  show(work?: Work): void {
    this.work = work;
    if (work?.job !== 'improve') return this.cancel();
    for (const field of this.fields) field.show(work);
    const unlimited = withSettings(
      { ...work, plan: undefined },
      {
        budget: undefined,
        links: undefined,
        phases: undefined,
        curve: undefined,
      },
    );
    if (keyOf(unlimited) !== this.key) void this.compute(unlimited);
    this.draw();
  }

  /** Rings the plan that is shown. */
  point(spent: Result['spent']): void {
    this.spent = spent;
    this.draw();
  }

  cancel(): void {
    if (!this.isWorking) return;
    this.solver.abandon();
    this.key = undefined;
    this.settle(this.figure.ariaBusy ? undefined : this.curve);
  }

  private async compute(work: Work): Promise<void> {
    this.key = keyOf(work);
    this.solver.abandon();
    this.isWorking = true;
    this.figure.ariaBusy = 'true';
    this.status.textContent = 'Working out the curve…';
    try {
      if (wantsDraft(work.settings.timeLimit)) {
        const draft = await this.solver.call('curve', withSettings(work, { timeLimit: DRAFT_SECONDS }));
        if (!draft?.isCutShort) return this.settle(draft);
        this.settle(draft, 'A first curve, while the search goes on. Open dots are not proven.');
        this.isWorking = true;
      }
      this.settle(await this.solver.call('curve', work));
    } catch (error) {
      if (!(error instanceof Abandoned))
        this.settle(undefined, `There is no curve: ${(error as Error).message}`);
    }
  }

  private settle(curve: Curve | undefined, status = remarkOn(curve)): void {
    this.curve = curve;
    this.isWorking = false;
    this.figure.ariaBusy = null;
    this.status.textContent = status;
    this.draw();
  }

  private draw(): void {
    const { curve, spent, slider, figure, work } = this;
    slider.hidden = figure.hidden = !curve;
    if (!curve || !work) return;
    const plot = { ...curve.plot, plan: spent && { x: spent[curve.limit], y: spent.exposure } };
    const shapes = plotShapes(plot, WIDTH, HEIGHT, this.darkness.matches ? DARK : LIGHT);
    fill(figure, [svgElement(shape('svg', { width: WIDTH, height: HEIGHT, ...MAP_STYLE }, shapes))]);
    const { xs, left, right } = axesOf(plot, WIDTH);
    const most = xs[xs.length - 1].value;
    slider.max = String(most);
    slider.step = curve.limit === 'links' ? '1' : `1e${Math.floor(Math.log10(most / STEPS))}`;
    slider.value = String(work.settings[curve.limit] ?? most);
    slider.style.setProperty('--left', `${left}px`);
    slider.style.setProperty('--length', `${right - left}px`);
  }
}

function remarkOn(curve?: Curve): string {
  const hasDoubts = curve?.plot.points.some(({ bound }) => bound !== undefined);
  return hasDoubts ? 'Open dots are not proven: the best may lie as low as their lines reach.' : '';
}
