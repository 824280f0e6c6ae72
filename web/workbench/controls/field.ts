import { isNumeric, parseArgument } from '../../../src/options/flags.js';
import { OPTIONS, type OptionRow } from '../../../src/options/table.js';
import { flagFor } from '../../../src/text/spelling.js';
import { formatted } from '../../../src/text/words.js';
import { element, fill } from '../../viewer/dom.js';
import { hasWays } from '../work/command.js';
import { ON_WAYS } from '../work/fields.js';
import type { Change } from '../work/history.js';
import { withSettings, type FlagValue, type Work } from '../work/work.js';

/** The control of one option. */
export class FieldControl {
  readonly element: HTMLElement;
  readonly input: HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;
  private row: OptionRow;
  private readonly isSwitch: boolean;
  private shown?: FlagValue;

  constructor(
    readonly key: string,
    change: Change,
  ) {
    const { label, choices, argument, repeats, suggests } = (this.row = OPTIONS[key]);
    this.isSwitch = !choices && argument === undefined;
    const common = { name: key, 'aria-label': label };
    this.input = choices
      ? element('select', common)
      : this.isSwitch
        ? element('input', { ...common, type: 'checkbox' })
        : element(repeats ? 'textarea' : 'input', {
            ...common,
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
  show(work: Work): void {
    const { key, row } = this;
    this.row = { ...OPTIONS[key], ...(hasWays(work) && ON_WAYS[key]) };
    if (work.settings[key] !== this.shown || row.otherwise !== this.row.otherwise)
      this.write(work.settings[key]);
  }

  private write(value?: FlagValue): void {
    const { input, row } = this;
    this.shown = value;
    const isLong = Number.isSafeInteger(value) && Number(value) >= 10_000 && isNumeric(row);
    const text = isLong ? formatted(Number(value)) : [value ?? ''].flat().join('\n');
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
    } else if (row.otherwise) input.setAttribute('placeholder', row.otherwise);
    else input.removeAttribute('placeholder');
    if (this.isSwitch) (input as HTMLInputElement).checked = value === true;
    else input.value = text;
  }

  private get value(): FlagValue | undefined {
    const { input, row } = this;
    const text = input.value.trim();
    if (this.isSwitch) return (input as HTMLInputElement).checked || undefined;
    if (text === '') return undefined;
    if (row.choices) return row.choices.find(([each]) => String(each) === text)?.[0] ?? text;
    if (row.repeats) return text.split(/\s*\n\s*/);
    return parseArgument(this.key, text);
  }
}
