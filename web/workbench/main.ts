import '../viewer/viewer.css';
import './workbench.css';
import { button, byId, element } from '../viewer/dom.js';
import { EXAMPLES } from './examples.js';
import { addFiles, onFiles, withServedFiles } from './intake.js';
import { toWork, type Start } from './work/command.js';
import { WorkHistory } from './work/history.js';
import { WorkStorage } from './work/storage.js';
import { NO_WORK } from './work/work.js';
import { Workbench } from './workbench.js';

const start = document.body.dataset.start ?? '{}';
const storage = new WorkStorage(`${location.pathname.replace(/index\.html$/, '')} ${start}`);
const history = new WorkHistory(NO_WORK, () => {
  workbench.update();
  void keep();
});
const workbench = new Workbench(history);

/** What changes the work and takes a moment is done in the order asked. */
let queue = Promise.resolve();
function inTurn(task: () => void | Promise<void>): void {
  queue = queue.then(task).catch(({ message }: Error) => workbench.complain(message));
}

async function keep(): Promise<void> {
  const { work } = history;
  const kept = byId('kept', HTMLElement);
  try {
    await storage.save(work);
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
onFiles((files) => inTurn(async () => workbench.say(await addFiles(history, files))));
byId('undo', HTMLElement).addEventListener('click', () =>
  inTurn(() => void (history.canUndo && history.undo())),
);
byId('clear', HTMLElement).addEventListener('click', () =>
  inTurn(async () => {
    byId('clearing', HTMLElement).hidePopover();
    history.restart(NO_WORK);
    await storage.clear();
  }),
);
inTurn(async () => {
  const kept = await storage.load().catch(() => undefined);
  history.restart(await withServedFiles(kept ?? toWork(JSON.parse(start) as Start)));
});
