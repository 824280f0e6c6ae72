import {
  DEFINITIONS,
  describeChoice,
  requirementsIn,
  type RequirementOptions,
} from '../../../src/requirements/list.js';
import { element, fill } from '../../viewer/dom.js';
import type { Change } from '../work/history.js';
import type { Work } from '../work/work.js';
import { FieldControl } from './field.js';

/** The cheapest first. */
const USUAL: readonly RequirementOptions[] = [{ edge: 2 }, { vertex: 2 }, { edge: 3 }, { k: 2 }];

/** Every kind of requirement, by its option or by that of its switch. */
const KINDS = DEFINITIONS.flatMap(({ option, label, table, switches = {} }) => [
  { value: option, label, at: (k: number): RequirementOptions => ({ [option]: table ? [] : k }) },
  ...Object.entries(switches).map(([key, { label }]) => ({
    value: table ? `${option} ${key}` : key,
    label,
    at: (k: number): RequirementOptions => ({ [option]: table ? [] : k, [key]: true }),
  })),
]);

/** "Make it survive": the usual requirements in words, and any other by its kind and k. */
export class RequirementControl {
  private readonly usual = USUAL.map(() => element('input', { type: 'radio', name: 'usual' }));
  private readonly chosen = element('span', { class: 'quiet' });
  private readonly kind = element(
    'select',
    { 'aria-label': 'Kind of requirement' },
    ...KINDS.map(({ value, label }) => element('option', { value }, label)),
  );
  private readonly k = element('input', { type: 'number', min: 1, step: 1, required: true });
  private readonly checkOnly = element('input', { type: 'checkbox' });
  private readonly minimize: FieldControl;
  private lastK = 2;

  constructor(root: HTMLElement, change: Change) {
    const ask = (requirement: RequirementOptions): void => change((work) => ({ ...work, requirement }));
    this.usual.forEach((radio, at) => radio.addEventListener('change', () => ask(USUAL[at])));
    const askOther = (): void => {
      // Without a usable k, the last one holds.
      if (!this.k.validity.valid) this.k.valueAsNumber = this.lastK;
      ask(KINDS[this.kind.selectedIndex].at(this.k.valueAsNumber));
    };
    for (const input of [this.kind, this.k]) input.addEventListener('change', askOther);
    this.checkOnly.addEventListener('change', () =>
      change((work) => ({ ...work, job: this.checkOnly.checked ? 'check' : 'augment' })),
    );
    this.minimize = new FieldControl('minimize', change);
    fill(root, [
      element(
        'div',
        { role: 'radiogroup', 'aria-label': 'What it must survive' },
        ...USUAL.map((requirement, at) =>
          element('label', { class: 'choice' }, this.usual[at], offer(requirement)),
        ),
      ),
      element(
        'details',
        {},
        element('summary', {}, 'Something else', this.chosen),
        element('div', { class: 'kind' }, this.kind, element('label', {}, 'k', this.k)),
      ),
      this.minimize.element,
      element('label', { class: 'choice' }, this.checkOnly, 'Only check whether it does'),
    ]);
  }

  show(work: Work): void {
    const { requirement, job } = work;
    const { survived, name } = describeChoice(requirement);
    this.usual.forEach((radio, at) => (radio.checked = describeChoice(USUAL[at]).name === name));
    this.chosen.textContent = this.usual.some(({ checked }) => checked) ? '' : `: ${survived}: ${name}`;
    const [{ option, table, switches = {} }] = requirementsIn(requirement);
    const key = Object.keys(switches).find((each) => each in requirement);
    this.kind.value = key && table ? `${option} ${key}` : (key ?? option);
    if (!table) this.lastK = requirement[option as 'k'] as number;
    this.k.valueAsNumber = this.lastK;
    this.k.disabled = table !== undefined;
    this.checkOnly.checked = job === 'check';
    this.minimize.show(work);
    this.minimize.element.hidden = job === 'check';
  }
}

/** What is survived, with the mathematical name below. */
function offer(requirement: RequirementOptions): HTMLElement {
  const { survived, name } = describeChoice(requirement);
  return element('span', {}, survived, ' ', element('small', {}, name));
}
