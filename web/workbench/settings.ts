import { FORMATS } from '../../src/formats/source.js';
import { formatted } from '../../src/model/words.js';
import { DEFINITIONS } from '../../src/requirements/list.js';
import { byId, element, fill } from '../viewer/dom.js';
import type { Contents, Job, TableKind } from './protocol.js';
import { TableSlot } from './table-slot.js';

/** The command line's flags, under the names that the library gives them. */
export type Preset = Readonly<Record<string, string | number | boolean | undefined>>;

const TABLES: Record<TableKind, string> = { nodes: 'Nodes', candidates: 'Candidates', demands: 'Demands' };
const COST_FIELDS = ['minimize', 'parallel', 'linkCost', 'kmCost', 'timeLimit'];
/** These make sense for one file only. */
const FILE_FIELDS = [
  'capacity',
  'unit',
  'repeats',
  'format',
  'source',
  'target',
  'header',
  'sheet',
  'encoding',
  'crs',
  'snap',
  'split',
];

/** The list of requirements. A requirement with a switch turned on is a choice by the switch's name. */
const CHOICES = DEFINITIONS.flatMap(({ option, label, table, switches = {} }) => [
  { value: option, label, option, table, switched: {} },
  ...Object.entries(switches).map(([value, { label }]) => ({
    value,
    label,
    option,
    table,
    switched: { [value]: true },
  })),
]);

/** The form, as the job that it describes. Its values are checked in the worker, by the library's own rules. */
export class Settings {
  private readonly form = byId('settings', HTMLFormElement);
  private readonly more = byId('more', HTMLButtonElement);
  readonly further: TableSlot;
  private readonly slots: Record<TableKind, TableSlot>;

  constructor(onChange: () => void) {
    this.field('requirement').append(
      ...CHOICES.map(({ value, label }) => element('option', { value }, label)),
    );
    const slot = (kind: TableKind): TableSlot =>
      new TableSlot(TABLES[kind], (file) => {
        if (file) this.chooseBy(kind);
        this.refresh();
        onChange();
      });
    this.slots = { nodes: slot('nodes'), candidates: slot('candidates'), demands: slot('demands') };
    this.further = new TableSlot('Further files', () => this.form.requestSubmit(), true);
    byId('tables', HTMLElement).append(...this.allSlots().map((one) => one.element));
    offer('formats', FORMATS);
    this.more.addEventListener('click', () => this.showMore(this.more.ariaExpanded !== 'true'));
    this.form.addEventListener('change', ({ target }) => {
      if (!(target as HTMLInputElement).name) return;
      this.refresh();
      onChange();
    });
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.refresh();
      onChange();
    });
    this.refresh();
  }

  /** @throws Error when the form is not complete */
  job(file: File): Job {
    const { option, table, switched } = this.choice;
    const rows = table && this.slots[option as TableKind].file;
    if (table && !rows) {
      this.showMore(true);
      throw new Error(
        `Choose a table of ${option}: ${DEFINITIONS.find((one) => one.option === option)?.help}.`,
      );
    }
    const task = this.field('task').value as Job['task'];
    const k = this.number('k') ?? NaN;
    const header = this.text('header');
    const texts = (...names: string[]): object =>
      Object.fromEntries(names.map((name) => [name, this.text(name)]));
    const numbers = (...names: string[]): object =>
      Object.fromEntries(names.map((name) => [name, this.number(name)]));
    return {
      task,
      file,
      further: this.further.files,
      tables: {
        nodes: this.slots.nodes.file,
        ...(rows && { [option]: rows }),
        ...(task === 'augment' && { candidates: this.slots.candidates.file }),
      },
      graph: this.number('graph') ?? 1,
      reading: {
        ...texts('format', 'source', 'target', 'sheet', 'encoding', 'crs'),
        snap: this.number('snap'),
        split: this.text('split') ? true : undefined,
        header: header ? header === 'true' : undefined,
      },
      options: {
        ...(!table && { [option]: k }),
        ...switched,
        ...texts('capacity', 'repeats', 'minimize'),
        ...numbers('unit', 'linkCost', 'kmCost', 'timeLimit', 'seed'),
        simple: this.form.querySelector('[name=parallel]:enabled:not(:checked)') ? true : undefined,
      },
    };
  }

  preset({ simple, ...flags }: Preset): void {
    const isGiven = (key: string): boolean => flags[key] !== undefined;
    const { value, option } =
      CHOICES.findLast(({ value, option }) => isGiven(value) && isGiven(option)) ?? CHOICES[0];
    const plain = Object.entries(flags).filter(([key]) => CHOICES.every((choice) => choice.value !== key));
    for (const [name, given] of [...plain, ['requirement', value], ['k', flags[option] ?? 2]] as const) {
      this.field(name).value = String(given);
    }
    (this.field('parallel') as HTMLInputElement).checked = !simple;
    this.refresh();
  }

  /** Clears what belonged to the last file. `further` files come with the next. */
  forgetFile(further: readonly File[] = []): void {
    for (const name of FILE_FIELDS) this.field(name).value = '';
    for (const slot of this.allSlots()) slot.hold();
    this.further.hold(...further);
    if (this.choice.table) this.field('requirement').value = CHOICES[0].value;
    this.field('graph').value = '1';
    this.describe({ graphs: 1, attributes: [] });
    this.refresh();
  }

  attach(kind: TableKind, file: File): void {
    this.slots[kind].hold(file);
    this.chooseBy(kind);
    this.refresh();
  }

  describe({ graphs, attributes }: Contents): void {
    byId('graphs', HTMLElement).hidden = graphs === 1 && this.number('graph') === 1;
    byId('graph-count', HTMLElement).textContent = `of ${formatted(graphs)}`;
    this.field('graph').setAttribute('max', String(graphs));
    offer('attributes', attributes);
  }

  /** The command line's messages name flags. This brings their fields into view. */
  revealFlagsIn(message: string): void {
    if ([...FILE_FIELDS, 'with'].some((name) => message.includes(`--${name}`))) this.showMore(true);
  }

  private allSlots(): TableSlot[] {
    return [...Object.values(this.slots), this.further];
  }

  private get choice(): (typeof CHOICES)[number] {
    return CHOICES.find(({ value }) => value === this.field('requirement').value) ?? CHOICES[0];
  }

  /** A table that states a requirement also chooses it. */
  private chooseBy(kind: TableKind): void {
    if (CHOICES.some(({ value }) => value === kind)) this.field('requirement').value = kind;
  }

  private refresh(): void {
    for (const name of COST_FIELDS) this.field(name).disabled = this.field('task').value === 'check';
    this.field('k').disabled = this.choice.table !== undefined;
    const fields = byId('more-settings', HTMLElement).querySelectorAll<HTMLInputElement>('[name]:enabled');
    const used =
      [...fields].filter(({ value }) => value).length + this.allSlots().filter(({ file }) => file).length;
    this.more.textContent = used > 0 ? `More settings (${used} set)` : 'More settings';
  }

  private showMore(shown: boolean): void {
    this.more.ariaExpanded = String(shown);
    byId('more-settings', HTMLElement).hidden = !shown;
  }

  private field(name: string): HTMLInputElement | HTMLSelectElement {
    return this.form.elements.namedItem(name) as HTMLInputElement | HTMLSelectElement;
  }

  private text(name: string): string | undefined {
    const { value, disabled } = this.field(name);
    return (!disabled && value.trim()) || undefined;
  }

  private number(name: string): number | undefined {
    if (this.field(name).validity.badInput) return NaN;
    const text = this.text(name);
    return text === undefined ? undefined : Number(text);
  }
}

function offer(list: string, values: readonly string[]): void {
  fill(
    byId(list, HTMLDataListElement),
    values.map((value) => element('option', { value })),
  );
}
