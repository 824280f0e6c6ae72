import { counted, formatted, listed } from '../../src/model/words.js';
import { cutOffBy } from '../../src/picture/scene/cut-off.js';
import { sitesOf } from '../../src/picture/scene/incidence.js';
import type { Failure, Scene } from '../../src/picture/scene/scene.js';
import { button, element, fill, paragraph, type Child } from './dom.js';
import type { Panel } from './panel.js';
import { endsOf, nameOf, type Part } from './pick.js';
import type { Stage } from './stage.js';
import { Table } from './table.js';

/** Up to this many parallel links fail one at each click; more fail together. */
const ONE_BY_ONE = 3;

/** Lets the reader fail sites and links, and says what is cut off before and after the plan. */
export class FailurePanel implements Panel {
  readonly title = 'Try a failure';
  readonly element: HTMLElement;
  private down = new Set<number>();
  private lost = new Map<number, number>();
  private readonly hasPlan: boolean;
  private readonly showPlan = element('input', { type: 'checkbox', checked: true });
  private readonly effects = element('div', { class: 'effects', role: 'status' });
  private readonly restore = button('Restore all', () => this.start({ sites: [], links: [] }));
  private readonly table: Table<Part>;

  constructor(
    private readonly scene: Scene,
    private readonly stage: Stage,
  ) {
    this.hasPlan = scene.links.some(({ added }) => added);
    this.showPlan.addEventListener('change', () => this.enter());
    this.table = new Table({
      name: 'Sites and links',
      items: [
        ...scene.sites.map((_, index): Part => ({ kind: 'site', index })),
        ...scene.links.map((_, index): Part => ({ kind: 'link', index })),
      ],
      columns: [{ heading: 'Sites and links', text: (part) => nameOf(scene, part) }],
      isOn: ({ kind, index }) => (kind === 'site' ? this.down : this.lost).has(index),
      toggle: (part) => {
        this.toggle(part);
        stage.reveal(sitesOf(scene, { ...this.failure, cutOff: [] }));
      },
    });
    const planSwitch = this.hasPlan && element('label', {}, this.showPlan, 'Show the plan');
    this.element = element(
      'div',
      { class: 'failures' },
      paragraph('Click sites and links, on the map or in the list, to fail and restore them.', 'quiet'),
      this.effects,
      element('div', { class: 'row' }, this.restore, planSwitch),
      this.table.element,
    );
  }

  start({ sites, links }: Failure): void {
    [this.down, this.lost] = [new Set(sites), new Map(links)];
    this.enter();
  }

  toggle({ kind, index }: Part): void {
    if (kind === 'site') {
      if (!this.down.delete(index)) this.down.add(index);
    } else {
      const { count } = this.scene.links[index];
      const lost = this.lost.get(index) ?? 0;
      if (lost === count) this.lost.delete(index);
      else this.lost.set(index, count <= ONE_BY_ONE ? lost + 1 : count);
    }
    this.enter();
  }

  enter(): void {
    const { scene, hasPlan, failure } = this;
    const before = cutOffBy(scene, failure, false);
    const after = hasPlan ? cutOffBy(scene, failure, true) : before;
    const gone = new Set(after);
    const saved = before.filter((site) => !gone.has(site));
    const overlay = this.showPlan.checked ? { cutOff: after, saved } : { cutOff: before, hidePlan: true };
    this.stage.show({ failure, ...overlay }, scene);
    this.table.refresh();
    fill(this.effects, [
      effect('Failed', this.failedNames() || 'Nothing yet'),
      ...(hasPlan
        ? [this.cutOff('Before the plan', before), this.cutOff('After the plan', after)]
        : [this.cutOff('Effect', before)]),
    ]);
  }

  private get failure(): Failure {
    return { sites: [...this.down], links: [...this.lost] };
  }

  private failedNames(): string {
    const { scene } = this;
    const links = [...this.lost].map(([link, lost]) => {
      const { count, added } = scene.links[link];
      const remarks = [added && 'new', count > 1 && `${formatted(lost)} of ${formatted(count)}`].filter(
        Boolean,
      );
      return endsOf(scene, link) + (remarks.length > 0 ? ` (${remarks.join(', ')})` : '');
    });
    return listed([...[...this.down].map((site) => scene.sites[site].name), ...links], String, 8);
  }

  private cutOff(heading: string, sites: readonly number[]): Child {
    const names = listed(sites, (site) => this.scene.sites[site].name, 6);
    const verdict = sites.length > 0 ? `${counted(sites.length, 'site')} cut off` : 'Nothing cut off';
    const strong = element('strong', { class: sites.length > 0 ? 'bad' : 'good' }, verdict);
    return effect(heading, strong, names && `: ${names}`);
  }
}

export function effect(heading: string, ...content: Child[]): Child {
  return element('p', {}, element('span', { class: 'heading' }, heading), ' ', ...content);
}
