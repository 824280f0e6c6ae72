import type { Attributes } from '../../src/picture/scene/scene.js';
import { formatted } from '../../src/text/words.js';
import { button, element, fill, paragraph, type Child } from './dom.js';

export interface TableSpec<Item> {
  readonly name: string;
  readonly items: readonly Item[];
  /** The first column is the row's button and what the filter searches; the others are numbers. */
  readonly columns: readonly { readonly heading: string; readonly text: (item: Item) => string }[];
  /** What the filter searches besides. A row shows those that it was found by. */
  attributes?(item: Item): Attributes | undefined;
  /** What always stands under a row. */
  remarks?(item: Item): Child[];
  /** A button for all that the filter has found. */
  readonly found?: { label(count: number): string; use(items: readonly Item[]): void };
  isOn(item: Item): boolean;
  toggle(item: Item): void;
  /** What stands under the one row that is on. With it, the up and down keys choose the row that they reach. */
  detail?(item: Item): Child[];
}

const PAGE = 100;
const FILTER_FROM = 16;

/** Rows that can be switched on and off. A long list has a filter and comes a page at a time. */
export class Table<Item> {
  readonly element: HTMLElement;
  private readonly body = element('tbody');
  private readonly filter: HTMLInputElement;
  private readonly more = button('', () => this.extend(), { class: 'more' });
  private readonly all = button('', () => this.spec.found?.use(this.matches), { class: 'more' });
  private readonly none = element('p', { class: 'quiet', role: 'status' });
  private rows: { item: Item; row: HTMLElement; toggle: HTMLButtonElement }[] = [];
  private words: readonly string[] = [];
  private matches: readonly Item[] = [];
  /** For each item, once the filter is used. */
  private searched?: readonly string[];

  constructor(private readonly spec: TableSpec<Item>) {
    const label = `Search ${spec.name.toLowerCase()}`;
    this.filter = element('input', { type: 'search', placeholder: label, 'aria-label': label });
    this.filter.hidden =
      spec.items.length < FILTER_FROM && !spec.items.some((item) => spec.attributes?.(item)?.length);
    this.filter.addEventListener('input', () => this.search());
    this.body.addEventListener('keydown', (event) => this.move(event));
    const headings = spec.columns.map(({ heading }) => element('th', { scope: 'col' }, heading));
    const head = element('thead', {}, element('tr', {}, ...headings));
    const table = element('table', { 'aria-label': spec.name }, head, this.body);
    this.element = element('div', { class: 'table' }, this.filter, this.all, table, this.none, this.more);
    this.search();
  }

  /** Shows which rows are on. */
  refresh(): void {
    const { spec } = this;
    this.body.querySelector('.detail')?.remove();
    for (const { item, row, toggle } of this.rows) {
      const on = spec.isOn(item);
      toggle.setAttribute(spec.detail ? 'aria-expanded' : 'aria-pressed', String(on));
      row.classList.toggle('on', on);
      toggle.removeAttribute('aria-describedby');
      const detail = on ? spec.detail?.(item) : undefined;
      if (!detail?.length) continue;
      const id = `detail-${spec.name.replaceAll(' ', '-')}`;
      toggle.setAttribute('aria-describedby', id);
      const cell = element('td', { colspan: spec.columns.length, id }, ...detail);
      (row.nextElementSibling?.matches('.remarks') ? row.nextElementSibling : row).after(
        element('tr', { class: 'detail' }, cell),
      );
    }
  }

  private search(): void {
    const { items, columns, attributes, found } = this.spec;
    const words = (this.words = folded(this.filter.value).split(/\s+/).filter(Boolean));
    const textOf = (item: Item): string =>
      folded([columns[0].text(item), ...(attributes?.(item) ?? []).map(([, value]) => value)].join(' '));
    const searched = words.length > 0 ? (this.searched ??= items.map(textOf)) : [];
    this.matches = items.filter((_, at) => words.every((word) => searched[at].includes(word)));
    this.all.hidden = !found || words.length === 0 || this.matches.length < 2;
    this.all.textContent = found?.label(this.matches.length) ?? '';
    this.rows = [];
    fill(this.body, []);
    this.none.textContent = this.matches.length === 0 ? 'Nothing matches.' : '';
    this.extend();
  }

  private extend(): void {
    const first = this.rows.length;
    for (const item of this.matches.slice(first, first + PAGE)) this.addRow(item);
    if (first > 0) this.focus(first);
    else if (this.rows.length > 0) this.rows[0].toggle.tabIndex = 0;
    const left = this.matches.length - this.rows.length;
    this.more.hidden = left === 0;
    this.more.textContent = `Show more (${formatted(left)} left)`;
    this.refresh();
  }

  private addRow(item: Item): void {
    const [first, ...numbers] = this.spec.columns.map(({ text }) => text(item));
    const toggle = element('button', { type: 'button', tabindex: -1 }, first);
    const cells = numbers.map((text) => element('td', {}, text));
    const row = element('tr', {}, element('th', { scope: 'row' }, toggle), ...cells);
    const index = this.rows.push({ item, row, toggle }) - 1;
    const hits = (this.spec.attributes?.(item) ?? []).filter(([, value]) =>
      this.words.some((word) => folded(value).includes(word) && !folded(first).includes(word)),
    );
    const remarks = [...(this.spec.remarks?.(item) ?? []), paragraph(describeAttributes(hits))].filter(
      Boolean,
    );
    const below = element('td', { colspan: this.spec.columns.length }, ...remarks);
    for (const each of [row, ...(remarks.length > 0 ? [element('tr', { class: 'remarks' }, below)] : [])]) {
      each.addEventListener('click', () => {
        this.focus(index);
        this.spec.toggle(item);
      });
      this.body.append(each);
    }
  }

  /** The rows share one tab stop. */
  private focus(index: number): void {
    for (const [at, { toggle }] of this.rows.entries()) toggle.tabIndex = at === index ? 0 : -1;
    this.rows[index].toggle.focus();
  }

  private move(event: KeyboardEvent): void {
    const at = this.rows.findIndex(({ toggle }) => toggle === event.target);
    const to = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: this.rows.length - 1 }[event.key];
    if (at < 0 || to === undefined) return;
    event.preventDefault();
    if (to < 0 || to >= this.rows.length) return;
    const { item } = this.rows[to];
    if (this.spec.detail && !this.spec.isOn(item)) this.spec.toggle(item);
    this.focus(to);
  }
}

export function describeAttributes(attributes: Attributes = [], separator = '; '): string {
  return [...new Set(attributes.map(([name, value]) => `${name}: ${value}`))].join(separator);
}

/** Without case or accents, so that "malaga" finds Málaga. */
function folded(text: string): string {
  return text
    .normalize('NFD')
    .replace(/\p{Mark}/gu, '')
    .toLowerCase();
}
