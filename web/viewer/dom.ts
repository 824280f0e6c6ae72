/** Builds elements from data. Strings only ever become text nodes, so nothing here parses markup. */
import type { Shape } from '../../src/picture/draw/shape.js';

export type Child = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  setAttributes(made, attributes);
  fill(made, children);
  return made;
}

export function fill(parent: Element, children: Iterable<Child>): void {
  const fragment = new DocumentFragment();
  for (const child of children) if (child) fragment.append(child);
  parent.replaceChildren(fragment);
}

/** As `fill`, but the control that had the focus passes it to the one that takes its place. */
export function refill(parent: Element, children: Iterable<Child>): void {
  const controls = (): HTMLElement[] => [...parent.querySelectorAll<HTMLElement>('button, select')];
  const at = controls().indexOf(document.activeElement as HTMLElement);
  fill(parent, children);
  if (at >= 0) (controls().at(at) ?? controls().at(-1))?.focus();
}

export function button(content: Child, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const made = element('button', { type: 'button', ...attributes }, content);
  made.addEventListener('click', onClick);
  return made;
}

export function paragraph(text: string | undefined, className?: string): Child {
  return text && element('p', { class: className }, text);
}

/** @param rows the headings, and then the others */
export function plainTable(
  [headings, ...rows]: readonly (readonly Child[])[],
  attributes: Attributes = {},
): HTMLElement {
  const row = (cell: 'th' | 'td', contents: readonly Child[]): HTMLElement =>
    element('tr', {}, ...contents.map((content) => element(cell, {}, content)));
  return element(
    'table',
    attributes,
    element('thead', {}, row('th', headings)),
    element('tbody', {}, ...rows.map((contents) => row('td', contents))),
  );
}

export function svgElement({ tag, attributes, content }: Shape): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  setAttributes(made, attributes);
  fill(made, typeof content === 'string' ? [content] : content.map(svgElement));
  return made;
}

function setAttributes(target: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false)
      target.setAttribute(name, value === true ? '' : String(value));
  }
}

/** An element that the page's own HTML holds. */
export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page lacks #${id}`);
  return found;
}
