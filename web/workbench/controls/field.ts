import { isNumeric, parseArgument } from '../../../src/options/flags.js';
import { OPTIONS, type OptionRow } from '../../../src/options/table.js';
import { flagFor } from '../../../src/text/spelling.js';
import { element, fill } from '../../viewer/dom.js';
import type { Change } from '../work/history.js';
import { withSettings, type FlagValue, type Work } from '../work/work.js';

/** The control of one option. */
export class FieldControl {
  readonly element: HTMLElement;
  readonly input: HTMLInputElement | HTMLSelectElement;
  private readonly row: OptionRow;
  private readonly isSwitch: boolean;
  private shown?: FlagValue;

  constructor(
    readonly key: string,
    change: Change,
  ) {
    const { label, choices, argument, otherwise, suggests } = (this.row = OPTIONS[key]);
    this.isSwitch = !choices && argument === undefined;
    const common = { name: key, 'aria-label': label };
    this.input = choices
      ? element('select', common)
      : this.isSwitch
        ? element('input', { ...common, type: 'checkbox' })
        : element('input', {
            ...common,
            placeholder: otherwise,
            list: suggests,
            autocomplete: 'off',
            spellcheck: 'false',
            inputmode: isNumeric(this.row) ? 'decimal' : undefined,
          });
    this.input.addEventListener('change', () => change((work) => withSettings(work, { [key]: this.value })));
    this.element = element(
      'label',
      { class: this.isSwitch ? 'field switch' : 'field', title: `On the command line: ${flagFor(key)}` },
      element('span', {}, label),
      this.input,
    );
    this.write(undefined);
  }

  /** What is being typed stays, until the setting itself changes. */
  show({ settings }: Work): void {
    if (settings[this.key] !== this.shown) this.write(settings[this.key]);
  }

  private write(value?: FlagValue): void {
    const { input, row } = this;
    const text = String((this.shown = value) ?? '');
    if (row.choices) {
      const choices = new Map([
        ['', row.otherwise],
        ...row.choices.map(([each, label]) => [String(each), label] as const),
      ]);
      // A flag of `netbrace view` may spell a choice in another way.
      if (!choices.has(text)) choices.set(text, text);
      fill(
        input,
        Array.from(choices, ([each, label]) => element('option', { value: each }, label)),
      );
    }
    if (this.isSwitch) (input as HTMLInputElement).checked = value === true;
    else input.value = text;
  }

  private get value(): FlagValue | undefined {
    const { input, row } = this;
    const text = input.value.trim();
    if (this.isSwitch) return (input as HTMLInputElement).checked || undefined;
    if (text === '') return undefined;
    if (row.choices) return row.choices.find(([each]) => String(each) === text)?.[0] ?? text;
    return parseArgument(this.key, text);
  }
}
