import { button, byId, element, paragraph, refill } from '../../viewer/dom.js';
import type { WorkHistory } from '../work/history.js';
import type { Scenario, Work } from '../work/work.js';

interface Actions {
  /** The work with the plan that is shown. */
  keep(): Promise<Work>;
  compare(scenarios: readonly [Scenario, Scenario]): void;
  complain(error: Error): void;
}

/** Plans that are kept under names: to open again, and to compare. */
export class ScenariosControl {
  private readonly root = byId('scenarios', HTMLElement);
  private readonly name = element('input', {
    'aria-label': 'Name of the scenario',
    maxlength: 40,
    autocomplete: 'off',
    autofocus: true,
  });
  private readonly keep = element('button', { class: 'primary' }, 'Keep this plan');
  private readonly list = element('ul');
  private readonly hint = element('div');
  private readonly compare: HTMLButtonElement;
  /** The names of those to compare. */
  private ticked: readonly string[] = [];
  /** Of the plan that is shown, if there is one. */
  private headline?: string;

  constructor(
    private readonly history: WorkHistory,
    private readonly actions: Actions,
  ) {
    this.compare = button('Compare', () => {
      const [first, second] = this.chosen;
      this.root.hidePopover();
      actions.compare([first, second]);
    });
    const form = element('form', { class: 'row' }, this.name, this.keep);
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.add().catch(actions.complain);
    });
    this.root.append(form, this.list, this.hint, this.compare);
  }

  offer(headline?: string): void {
    this.headline = headline;
    this.show();
  }

  show(): void {
    const { scenarios } = this.history.project;
    if (this.chosen.length < this.ticked.length || this.ticked.length === 0)
      this.ticked = scenarios.slice(-2).map(({ name }) => name);
    byId('open-scenarios', HTMLElement).textContent =
      `Scenarios${scenarios.length > 0 ? ` (${scenarios.length})` : ''}`;
    this.name.placeholder = this.unusedName('');
    this.keep.disabled = this.headline === undefined;
    this.compare.disabled = this.chosen.length !== 2;
    refill(
      this.list,
      scenarios.map((scenario) => this.row(scenario)),
    );
    const hint =
      scenarios.length < 2 ? 'Keep two plans to compare them on the map.' : 'Tick two to compare them.';
    refill(this.hint, [
      paragraph(`${this.keep.disabled ? 'There is no plan to keep just now. ' : ''}${hint}`, 'quiet'),
    ]);
  }

  private get chosen(): Scenario[] {
    return this.history.project.scenarios.filter(({ name }) => this.ticked.includes(name));
  }

  private unusedName(wanted: string): string {
    const taken = new Set(this.history.project.scenarios.map(({ name }) => name));
    let [name, number] = wanted ? [wanted, 1] : ['Plan 1', 1];
    while (taken.has(name)) name = `${wanted || 'Plan'} ${++number}`;
    return name;
  }

  private async add(): Promise<void> {
    const { headline } = this;
    if (headline === undefined) return;
    const work = await this.actions.keep();
    const name = this.unusedName(this.name.value.trim());
    this.name.value = '';
    this.ticked = [...this.ticked.slice(-1), name];
    this.history.changeProject({ scenarios: [...this.history.project.scenarios, { name, headline, work }] });
  }

  private row(scenario: Scenario): HTMLElement {
    const { history } = this;
    const { name, headline, work } = scenario;
    const tick = element('input', {
      type: 'checkbox',
      checked: this.ticked.includes(name),
      'aria-label': `Compare ${name}`,
    });
    tick.addEventListener('change', () => {
      this.ticked = tick.checked ? [...this.ticked, name] : this.ticked.filter((other) => other !== name);
      this.compare.disabled = this.chosen.length !== 2;
    });
    const open = (): void => {
      this.root.hidePopover();
      history.changeProject({ work });
    };
    const remove = (): void =>
      history.changeProject({ scenarios: history.project.scenarios.filter((other) => other !== scenario) });
    return element(
      'li',
      {},
      tick,
      element(
        'span',
        {},
        button(name, open, { class: 'link', title: 'Open it' }),
        element('small', {}, headline),
      ),
      button('×', remove, { class: 'remove', 'aria-label': `Remove ${name}` }),
    );
  }
}
