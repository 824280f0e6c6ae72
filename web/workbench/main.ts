import '../viewer/viewer.css';
import './workbench.css';
import { button, byId, element } from '../viewer/dom.js';
import { EXAMPLES } from './examples.js';
import { onFiles, takeFiles, withServedFiles } from './intake.js';
import { toWork, type Start } from './work/command.js';
import { WorkHistory } from './work/history.js';
import { WorkStorage } from './work/storage.js';
import { NO_PROJECT } from './work/work.js';
import { Workbench } from './workbench.js';

const start = document.body.dataset.start ?? '{}';
const storage = new WorkStorage(`${location.pathname.replace(/index\.html$/, '')} ${start}`);
const history = new WorkHistory(NO_PROJECT, () => {
  workbench.refresh();
  void keep();
});
const workbench = new Workbench(history);

/** What changes the work and takes a moment is done in the order asked. */
let queue = Promise.resolve();
function inTurn(task: () => void | Promise<void>): void {
  queue = queue.then(task).catch(({ message }: Error) => workbench.complain(message));
}

/** A field with text that is not yet a setting. It has an undo of its own. */
let typedIn: EventTarget | null = null;

async function keep(): Promise<void> {
  const { work, states } = history;
  const kept = byId('kept', HTMLElement);
  try {
    await storage.save(states);
    kept.textContent = work.files.length > 0 ? 'Your work is kept in this browser.' : '';
  } catch {
    kept.textContent = 'This browser cannot keep your work: a reload will lose it.';
  }
}

function offerExamples(): void {
  const open = (title: string): void => inTurn(() => history.change((work) => EXAMPLES.get(title) ?? work));
  const menu = byId('example', HTMLSelectElement);
  const titles = [...EXAMPLES.keys()];
  menu.append(...titles.map((title) => element('option', {}, title)));
  menu.addEventListener('change', () => {
    open(menu.value);
    menu.selectedIndex = 0;
  });
  const buttons = titles.slice(0, 2).map((title) => button(title, () => open(title)));
  byId('first-steps', HTMLElement).append('or try', ...buttons);
}

offerExamples();
onFiles((files) =>
  inTurn(async () => {
    const { message, remedy } = await takeFiles(history, files);
    workbench.say(message, remedy);
  }),
);
byId('undo', HTMLElement).addEventListener('click', () => inTurn(() => history.undo()));
addEventListener('keydown', (event) => {
  const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
  if ((key !== 'z' && key !== 'y') || event.target === typedIn) return;
  event.preventDefault();
  inTurn(() => (key === 'y' || event.shiftKey ? history.redo() : history.undo()));
});
addEventListener('input', ({ target }) => (typedIn = target));
addEventListener('change', () => (typedIn = null));
byId('clear', HTMLElement).addEventListener('click', () =>
  inTurn(async () => {
    byId('clearing', HTMLElement).hidePopover();
    history.restart([NO_PROJECT]);
    await storage.clear();
  }),
);
inTurn(async () => {
  const kept = await storage.load().catch(() => undefined);
  history.restart(
    await withServedFiles(kept ?? [{ ...NO_PROJECT, work: toWork(JSON.parse(start) as Start) }]),
  );
});
