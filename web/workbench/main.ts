import '../viewer/viewer.css';
import './workbench.css';
import { isCompanion } from '../../src/formats/source.js';
import { button, byId, element } from '../viewer/dom.js';
import { EXAMPLES, type Example } from './examples.js';
import type { Preset } from './settings.js';
import { onFiles } from './table-slot.js';
import { Workbench } from './workbench.js';

const workbench = new Workbench();

function onClick(id: string, action: () => unknown): void {
  byId(id, HTMLButtonElement).addEventListener('click', action);
}

function open(source: Omit<Example, 'title'>, further: readonly File[] = []): void {
  const { file, table } = source;
  byId('example', HTMLSelectElement).selectedIndex = 1 + EXAMPLES.findIndex((example) => example === source);
  workbench.settings.forgetFile(further);
  if (table) workbench.settings.attach(...table);
  workbench.open(file);
}

/** Files that come together make one network, as a shapefile's do. It goes by the name of the largest. */
function openAll(files: readonly File[]): void {
  const rank = ({ name, size }: File): number => (isCompanion(name) ? -1 : size);
  const [file, ...further] = files.toSorted((a, b) => rank(b) - rank(a));
  open({ file }, further);
}

function offerFiles(): void {
  const input = byId('file', HTMLInputElement);
  onClick('open', () => input.click());
  onFiles(input, openAll);

  const highlight = (on: boolean): boolean => document.body.classList.toggle('dropping', on);
  addEventListener('dragover', (event) => {
    if (highlight(event.dataTransfer?.types.includes('Files') ?? false)) event.preventDefault();
  });
  addEventListener('dragleave', () => highlight(false));
  addEventListener('drop', (event) => {
    highlight(false);
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    openAll(files);
  });
}

function offerExamples(): void {
  const menu = byId('example', HTMLSelectElement);
  menu.append(...EXAMPLES.map(({ title }, index) => element('option', { value: index }, title)));
  menu.addEventListener('change', () => menu.value && open(EXAMPLES[Number(menu.value)]));
  const buttons = EXAMPLES.slice(0, 2).map((example) => button(example.title, () => open(example)));
  byId('first-steps', HTMLElement).append('Or try', ...buttons);
}

/** `netbrace view` writes its flags into the page, and serves its files beside it. */
async function takeOverCommand(): Promise<void> {
  const { files = [], flags } = JSON.parse(document.body.dataset.start ?? '{}') as {
    files?: { name: string; path: string }[];
    flags?: Preset;
  };
  const fetched: File[] = [];
  let failure: string | undefined;
  for (const { name, path } of files) {
    const response = await fetch(path).catch(() => undefined);
    if (response?.ok) fetched.push(new File([await response.blob()], name));
    else failure ??= `${name}: cannot be read: ${(await response?.text()) ?? 'netbrace view has ended'}`;
  }
  workbench.settings.further.hold(...fetched.slice(1));
  if (flags) workbench.settings.preset(flags);
  if (failure) workbench.complain(failure);
  else if (fetched.length > 0) workbench.open(fetched[0]);
}

offerFiles();
offerExamples();
onClick('cancel', () => workbench.cancel());
for (const what of ['result', 'svg', 'html'] as const)
  onClick(`download-${what}`, () => workbench.download(what));
onClick('download-network', () =>
  workbench.download({ network: byId('network-format', HTMLSelectElement).value }),
);
void takeOverCommand();
