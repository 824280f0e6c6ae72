import { flagFor, numeric } from '../../../src/options/spelling.js';
import { element, fill } from '../../viewer/dom.js';
import type { Field } from '../work/fields.js';
import type { Change } from '../work/history.js';
import { withSettings, type FlagValue, type Work } from '../work/work.js';

/** The control of one setting. It shows its flag, since notes and errors speak of those. */
export class FieldControl {
  readonly element: HTMLElement;
  readonly input: HTMLInputElement | HTMLSelectElement;
  private shown?: FlagValue;

  constructor(
    readonly field: Field,
    change: Change,
  ) {
    const { key, label, kind, otherwise, suggests } = field;
    const common = { name: key, 'aria-label': label };
    this.input =
      typeof kind === 'object'
        ? element('select', common)
        : kind === 'switch'
          ? element('input', { ...common, type: 'checkbox' })
          : element('input', {
              ...common,
              placeholder: otherwise,
              list: suggests,
              autocomplete: 'off',
              spellcheck: 'false',
              inputmode: kind && 'decimal',
            });
    this.input.addEventListener('change', () => change((work) => withSettings(work, { [key]: this.value })));
    const flag = element('code', { 'aria-hidden': 'true' }, flagFor(key));
    this.element = element(
      'label',
      { class: kind === 'switch' ? 'field switch' : 'field' },
      element('span', {}, label),
      flag,
      this.input,
    );
    this.write(undefined);
  }

  /** What is being typed stays, until the setting itself changes. */
  show({ settings }: Work): void {
    if (settings[this.field.key] !== this.shown) this.write(settings[this.field.key]);
  }

  private write(value?: FlagValue): void {
    const { input, field } = this;
    const text = String((this.shown = value) ?? '');
    if (typeof field.kind === 'object') {
      const choices = new Map([
        ['', field.otherwise],
        ...field.kind.map(([each, label]) => [String(each), label] as const),
      ]);
      // A flag of `netbrace view` may spell a choice in another way.
      if (!choices.has(text)) choices.set(text, text);
      fill(
        input,
        Array.from(choices, ([each, label]) => element('option', { value: each }, label)),
      );
    }
    if (field.kind === 'switch') (input as HTMLInputElement).checked = value === true;
    else input.value = text;
  }

  private get value(): FlagValue | undefined {
    const { input, field } = this;
    const text = input.value.trim();
    if (field.kind === 'switch') return (input as HTMLInputElement).checked || undefined;
    if (text === '') return undefined;
    if (typeof field.kind === 'object')
      return field.kind.find(([each]) => String(each) === text)?.[0] ?? text;
    return field.kind === 'number' ? numeric(text) : text;
  }
}
