import type { Scene } from '../../src/picture/scene/scene.js';
import { formatted } from '../../src/text/words.js';
import { button, element, fill, paragraph } from '../viewer/dom.js';
import type { Panel } from '../viewer/panel.js';
import type { Stage } from '../viewer/stage.js';
import { narrate, type Moment, type Trace } from './story.js';

/** Steps through the published algorithms. They are run when the panel is first opened. */
export class StepsPanel implements Panel {
  readonly title = 'Steps';
  readonly passive = true;
  readonly element = element('div');
  private story: Moment[] = [];
  private asked = false;
  private readonly slider = element('input', { type: 'range', min: 1, value: 1, 'aria-label': 'Step' });
  private readonly back = button('Back', () => this.move(-1));
  private readonly next = button('Next', () => this.move(1), { class: 'primary' });
  private readonly words = element('div', { class: 'effects', role: 'status' });

  /** @param trace gives the steps, or fails with the reason why there are none */
  constructor(
    private readonly scene: Scene,
    private readonly stage: Stage,
    private readonly trace: () => Promise<Trace>,
  ) {
    this.slider.addEventListener('input', () => this.enter());
  }

  enter(): void {
    if (!this.asked) void this.load();
    const moment = this.story.at(this.slider.valueAsNumber - 1);
    if (!moment) return this.stage.show({}, this.scene);
    const [step, last] = [this.slider.valueAsNumber, this.story.length];
    const total = moment.overlay.toS.reduce((sum, m) => sum + m, 0);
    this.back.setAttribute('aria-disabled', String(step === 1));
    this.next.setAttribute('aria-disabled', String(step === last));
    fill(this.words, [
      paragraph(moment.stage, 'heading'),
      ...moment.sentences.map((sentence) => paragraph(sentence)),
      paragraph(`Step ${step} of ${last}. Capacity at s: ${formatted(total)}.`, 'quiet'),
    ]);
    this.stage.show(moment.overlay, moment.scene);
  }

  private async load(): Promise<void> {
    this.asked = true;
    fill(this.element, [paragraph('Running the published algorithms…', 'quiet')]);
    const trace = await this.trace().catch(({ message }: Error) => message);
    if (typeof trace === 'string') return fill(this.element, [paragraph(trace)]);
    this.story = narrate(this.scene, trace);
    this.slider.max = String(this.story.length);
    fill(this.element, [
      element('div', { class: 'row stepper' }, this.back, this.slider, this.next),
      this.words,
      paragraph(
        'These are Algorithms 1 and 3 of Hörsch and Szigeti, as the solver ran them. They find the fewest ' +
          'links with no regard to costs or restrictions, so their plan may differ from that under New links.',
        'quiet',
      ),
    ]);
    if (!this.element.hidden) this.enter();
  }

  private move(by: number): void {
    this.slider.valueAsNumber += by;
    this.enter();
  }
}
