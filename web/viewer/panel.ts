import { button, element } from './dom.js';
import type { Part } from './pick.js';

/** One tab beside the map. */
export interface Panel {
  readonly title: string;
  readonly element: HTMLElement;
  /** It has come to the front, and puts its overlay on the map. */
  enter(): void;
  /** Clicks on the map do not fail things while it is in front. */
  readonly passive?: boolean;
  /** Or it shows what is clicked. */
  pick?(part: Part): void;
}

/** Tabs after the WAI-ARIA pattern: one tab stop, with arrow keys, Home and End within. */
export class Tabs {
  readonly element: HTMLElement;
  private readonly tabs: HTMLButtonElement[];

  constructor(
    private readonly panels: readonly Panel[],
    private readonly onSelect: (panel: Panel) => void,
  ) {
    this.tabs = panels.map((panel, index) => {
      const [tab, body] = [`tab-${index}`, `panel-${index}`];
      panel.element.id = body;
      panel.element.classList.add('panel');
      panel.element.setAttribute('role', 'tabpanel');
      panel.element.setAttribute('aria-labelledby', tab);
      return button(panel.title, () => this.select(panel), { role: 'tab', id: tab, 'aria-controls': body });
    });
    const list = element('div', { role: 'tablist', 'aria-label': 'What the map shows' }, ...this.tabs);
    list.addEventListener('keydown', (event) => this.move(event));
    this.element = element('div', { class: 'side' }, list, ...panels.map((panel) => panel.element));
  }

  select(chosen: Panel): void {
    for (const [index, panel] of this.panels.entries()) {
      panel.element.hidden = panel !== chosen;
      this.tabs[index].setAttribute('aria-selected', String(panel === chosen));
      this.tabs[index].tabIndex = panel === chosen ? 0 : -1;
    }
    this.onSelect(chosen);
    chosen.enter();
  }

  private move(event: KeyboardEvent): void {
    const at = this.tabs.findIndex((tab) => tab === event.target);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % this.tabs.length, Home: 0, End: -1 }[event.key];
    const panel = to === undefined ? undefined : this.panels.at(to);
    if (!panel) return;
    event.preventDefault();
    this.select(panel);
    this.tabs[this.panels.indexOf(panel)].focus();
  }
}
