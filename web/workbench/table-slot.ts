import { button, element } from '../viewer/dom.js';

/** Holds an optional file, or several. */
export class TableSlot {
  files: readonly File[] = [];
  readonly element: HTMLElement;
  private readonly choose: HTMLButtonElement;
  private readonly remove: HTMLButtonElement;

  constructor(title: string, onChange: (file?: File) => void, multiple = false) {
    const input = element('input', {
      type: 'file',
      hidden: true,
      multiple,
      'aria-label': multiple ? title : `${title} table`,
    });
    const change = (files: readonly File[] = []): void => {
      this.hold(...files);
      this.choose.focus();
      onChange(this.file);
    };
    onFiles(input, change);
    this.choose = button('', () => input.click());
    this.remove = button('×', () => change(), {
      'aria-label': `Remove the ${multiple ? '' : 'table of '}${title.toLowerCase()}`,
    });
    this.element = element(
      'div',
      { class: 'slot', role: 'group', 'aria-label': title },
      element('span', {}, title),
      this.choose,
      this.remove,
      input,
    );
    this.hold();
  }

  get file(): File | undefined {
    return this.files.at(0);
  }

  hold(...files: File[]): void {
    this.files = files;
    this.choose.textContent = files.map(({ name }) => name).join(', ') || 'Choose…';
    this.remove.hidden = files.length === 0;
  }
}

/** Hears files being chosen, also when they are the same ones again. */
export function onFiles(input: HTMLInputElement, use: (files: File[]) => void): void {
  input.addEventListener('change', () => {
    const files = [...(input.files ?? [])];
    input.value = '';
    if (files.length > 0) use(files);
  });
}
