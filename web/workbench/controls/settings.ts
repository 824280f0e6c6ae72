import { takes } from '../../../src/options/table.js';
import { option, optionsIn, spell, type Message } from '../../../src/text/message.js';
import { button, element, fill } from '../../viewer/dom.js';
import type { Contents } from '../protocol.js';
import { AS_LABELS, GROUPS } from '../work/fields.js';
import type { Change } from '../work/history.js';
import { withSettings, type Work } from '../work/work.js';
import { FieldControl } from './field.js';

/** The groups of further settings. Each shows those that the job takes, and says how many are set. */
export class SettingsControl {
  private readonly lists = element('div');
  private readonly offers = element('div');
  private readonly groups;

  constructor(
    root: HTMLElement,
    private readonly change: Change,
  ) {
    this.groups = GROUPS.map(({ title, keys }) => {
      const controls = keys.map((key) => new FieldControl(key, change));
      const count = element('span', { class: 'tag' });
      const details = element(
        'details',
        {},
        element('summary', {}, title, ' ', count),
        ...controls.map((control) => control.element),
      );
      return { details, count, controls };
    });
    root.append(this.offers, ...this.groups.map(({ details }) => details), this.lists);
  }

  show(work: Work): void {
    for (const { details, count, controls } of this.groups) {
      for (const control of controls) {
        control.show(work);
        control.element.hidden = !takes(work.job, control.key);
      }
      const offered = controls.filter((control) => !control.element.hidden);
      const set = offered.filter(({ key }) => work.settings[key] !== undefined).length;
      details.hidden = offered.length === 0;
      count.hidden = set === 0;
      count.textContent = `${set} set`;
    }
  }

  suggest(suggestions: Contents['suggestions']): void {
    const listOf = ([id, values]: [string, readonly string[]]): HTMLElement =>
      element('datalist', { id }, ...values.map((value) => element('option', { value })));
    fill(this.lists, Object.entries(suggestions).map(listOf));
  }

  /** One button for those of the format's suggestions that the job takes, and that are not set. */
  offer(work: Work, suggested: Contents['suggested'] = {}): void {
    const unset = Object.entries(suggested).filter(
      ([key]) => takes(work.job, key) && work.settings[key] === undefined,
    );
    const accept = (): void => this.change((now) => withSettings(now, Object.fromEntries(unset)));
    const words = unset.map(([key, value]) => spell(option(key, value), AS_LABELS)).join(', ');
    fill(this.offers, [
      unset.length > 0 && element('p', {}, `The file suggests ${words}. `, button('Use these', accept)),
    ]);
  }

  /** Points out the fields that an error names. */
  blame(message: Message = ''): void {
    const named = optionsIn(message);
    for (const { details, controls } of this.groups) {
      for (const { key, input } of controls) {
        const isNamed = named.includes(key);
        input.ariaInvalid = isNamed ? 'true' : null;
        details.open ||= isNamed;
      }
    }
  }
}
