/** How files come in: dropped, chosen, or served by `netbrace view`. */
import { listed } from '../../src/text/words.js';
import { byId } from '../viewer/dom.js';
import { Solver } from './solver.js';
import { hasNetwork } from './work/command.js';
import type { WorkHistory } from './work/history.js';
import { baseName, givesSites, withFiles } from './work/roles.js';
import { newStamp, type HeldFile, type Work } from './work/work.js';

/** Hears of files that are dropped anywhere on the page, or chosen. */
export function onFiles(use: (files: File[]) => void): void {
  const input = byId('file', HTMLInputElement);
  for (const opener of document.querySelectorAll('.open'))
    opener.addEventListener('click', () => input.click());
  input.addEventListener('change', () => {
    const files = [...(input.files ?? [])];
    // So that choosing the same ones again is heard too.
    input.value = '';
    if (files.length > 0) use(files);
  });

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
    use(files);
  });
}

/**
 * Adds files to the work. Of several that make the network, the largest comes first and names it.
 * @returns what to tell the user, if a file had to make way or several were joined
 */
export async function addFiles(history: WorkHistory, given: readonly File[]): Promise<string> {
  const files = await Promise.all(given.toSorted((a, b) => b.size - a.size).map(copied));
  const solver = new Solver();
  const roles = await solver
    .call('roles', {
      files,
      hasNetwork: hasNetwork(history.work),
      hasSites: history.work.files.some(({ role }) => givesSites(role)),
    })
    .finally(() => solver.close());
  const held = files.map((content, at): HeldFile => ({
    name: content.name,
    role: roles[at],
    content,
    stamp: newStamp(),
  }));
  const { files: all, replaced } = withFiles(history.work.files, held);
  const asked: Partial<Work> = roles.includes('demands')
    ? { job: 'augment', requirement: { demands: [] } }
    : {};
  history.change((work) => ({ ...work, ...asked, files: all }));
  const names = (some: readonly HeldFile[]): string => listed(some, ({ name }) => baseName(name));
  const joined = all.filter(({ role }) => role === 'network');
  const isJoined = joined.length > 1 && roles.includes('network');
  const remarks = [
    replaced.length > 0 &&
      `This replaces ${names(replaced)}; the other files and your settings stay, and Undo goes back.`,
    isJoined
      ? `${names(joined)} make one network, so a link that two of them have counts twice. If one is an older version, remove it.`
      : replaced.some(({ role }) => role === 'network') &&
        'Files that are dropped together make one network.',
  ];
  return remarks.filter(Boolean).join(' ');
}

/** The browser can read a chosen file only while it stays as it is on the disk. */
async function copied(file: File): Promise<File> {
  try {
    return new File([await file.arrayBuffer()], file.name);
  } catch {
    throw new Error(`${file.name}: cannot be read; if it is a folder, drop the files that are in it`);
  }
}

/** With the files of `netbrace view` as they are on the disk now. */
export async function withServedFiles(work: Work): Promise<Work> {
  const fetched = async (file: HeldFile): Promise<HeldFile> => {
    if (!file.address) return file;
    const response = await fetch(file.address).catch(() => undefined);
    if (response?.ok) return { ...file, content: await response.blob(), stamp: newStamp() };
    throw new Error(`${file.name}: cannot be read: ${(await response?.text()) ?? 'netbrace view has ended'}`);
  };
  return { ...work, files: await Promise.all(work.files.map(fetched)) };
}
