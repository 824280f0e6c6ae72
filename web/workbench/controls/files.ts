import { goesWith } from '../../../src/formats/source.js';
import { baseName, formatted } from '../../../src/text/words.js';
import { button, element, paragraph, refill } from '../../viewer/dom.js';
import { isUsed } from '../work/command.js';
import type { Change } from '../work/history.js';
import { ROLES, withoutFiles, type Role } from '../work/roles.js';
import type { HeldFile, Work } from '../work/work.js';
import { FieldControl } from './field.js';

/** The files of the work, each with what it is taken for. */
export class FilesControl {
  private readonly list = element('ul');
  private readonly graph: FieldControl;

  constructor(
    root: HTMLElement,
    private readonly change: Change,
  ) {
    this.graph = new FieldControl('graph', change);
    root.append(this.list, this.graph.element);
  }

  show(work: Work, graphs = 1): void {
    const { files, settings } = work;
    const listed = files.filter(({ name }) => !files.some((other) => goesWith(name, other.name)));
    refill(
      this.list,
      listed.map((file) => this.row(work, file)),
    );
    this.graph.show(work);
    this.graph.input.setAttribute('placeholder', `1 of ${formatted(graphs)}`);
    this.graph.element.hidden = graphs === 1 && settings.graph === undefined;
  }

  private row(work: Work, file: HeldFile): HTMLElement {
    const name = baseName(file.name);
    const companions = work.files.filter((other) => goesWith(other.name, file.name));
    const title = [name, ...companions.map((other) => other.name.slice(file.name.length - 4))].join(' ');
    const roles = Object.entries(ROLES).filter(
      ([role]) => (role === 'companion') === (file.role === 'companion'),
    );
    const menu = element(
      'select',
      { 'aria-label': `What ${name} is` },
      ...roles.map(([value, { label }]) =>
        element('option', { value, selected: value === file.role }, label),
      ),
    );
    menu.addEventListener('change', () =>
      this.change((now) => ({
        ...now,
        files: now.files.map((other) => (other === file ? { ...file, role: menu.value as Role } : other)),
      })),
    );
    const remove = (): void => this.change((now) => ({ ...now, files: withoutFiles(now.files, [file]) }));
    return element(
      'li',
      {},
      element('span', { title: file.name }, title),
      button('×', remove, { class: 'remove', 'aria-label': `Remove ${name}` }),
      menu,
      file.role !== 'unused' && !isUsed(work, file) && paragraph('This question has no use for it.', 'quiet'),
    );
  }
}
