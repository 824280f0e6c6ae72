/** How files come in: dropped, chosen, or served by `netbrace view`. */
import { baseName, listed } from '../../src/text/words.js';
import { button, byId, type Child } from '../viewer/dom.js';
import { Solver } from './solver.js';
import { hasNetwork, withFlags } from './work/command.js';
import type { WorkHistory } from './work/history.js';
import { givesSites, withFiles, withoutFiles } from './work/roles.js';
import { newStamp, type HeldFile, type Project, type Settings, type Work } from './work/work.js';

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

/** What to tell the user, and what to offer. */
export interface Notice {
  readonly message: string;
  readonly remedy?: Child;
}

/** Opens saved work, or else adds the files and then the options among them. */
export async function takeFiles(history: WorkHistory, given: readonly File[]): Promise<Notice> {
  const files = await Promise.all(given.toSorted((a, b) => b.size - a.size).map(copied));
  const solver = new Solver();
  try {
    const opened = await Promise.all(files.map((file) => solver.call('open', file)));
    const saved = opened.find((each) => each?.project);
    if (saved?.project) {
      history.changeProject(saved.project);
      const others = files.length > 1 ? ' The other files were not added.' : '';
      return { message: `Opened the work in ${files[opened.indexOf(saved)].name}. Undo goes back.${others}` };
    }
    const { work } = history;
    const rest = files.filter((_, at) => !opened[at]);
    const roles = await solver.call('roles', {
      files: rest,
      hasNetwork: hasNetwork(work),
      hasSites: work.files.some(({ role }) => givesSites(role)),
    });
    const held = rest.map((content, at) => ({
      name: content.name,
      role: roles[at],
      content,
      stamp: newStamp(),
    }));
    return addFiles(
      history,
      held,
      opened.map((each) => each?.flags).filter((flags) => flags !== undefined),
    );
  } finally {
    solver.close();
  }
}

/** Of several files that make the network, the first names it. */
function addFiles(history: WorkHistory, held: readonly HeldFile[], options: readonly Settings[]): Notice {
  const { files, replaced } = withFiles(history.work.files, held);
  const asked: Partial<Work> = held.some(({ role }) => role === 'demands')
    ? { job: 'augment', requirement: { demands: [] } }
    : {};
  const { work, lacking } = withFlags(
    { ...history.work, plan: undefined, ...asked, files },
    Object.assign({}, ...options),
  );
  history.change(() => work);
  const names = (some: readonly HeldFile[]): string => listed(some, ({ name }) => baseName(name));
  const joined = work.files.filter(({ role }) => role === 'network');
  const isJoined = joined.length > 1 && held.some(({ role }) => role === 'network');
  const unclear = work.files.filter(
    ({ role, stamp }) => role === 'unused' && held.some((file) => file.stamp === stamp),
  );
  const remarks = [
    replaced.length > 0 &&
      `This replaces ${names(replaced)}; the other files and your settings stay, and Undo goes back.`,
    isJoined
      ? `${names(joined)} make one network, so a link that two of them have counts twice. If one is an older version, remove it.`
      : replaced.some(({ role }) => role === 'network') &&
        'Files that are dropped together make one network.',
    unclear.length > 0 && `Not clearly a network, and so not used: ${names(unclear)}.`,
    options.length > 0 && 'The options are now among the settings.',
    lacking.length > 0 &&
      `They also name ${listed(lacking, String)}, which this result does without. Drop that too.`,
  ];
  const adopt = (now: Work): Work => {
    const others = withoutFiles(
      now.files,
      now.files.filter(({ role }) => role === 'network'),
    );
    return {
      ...now,
      files: others.map((file) => (unclear.includes(file) ? { ...file, role: 'network' } : file)),
    };
  };
  return {
    message: remarks.filter(Boolean).join(' '),
    remedy: unclear.length === 1 && button('Use it as the network', () => history.change(adopt)),
  };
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
export async function withServedFiles(states: readonly Project[]): Promise<Project[]> {
  const served = new Map(
    states.flatMap(({ work }) => work.files.map((file) => [file.address, file] as const)),
  );
  const fresh = new Map<string | undefined, Pick<HeldFile, 'content' | 'stamp'>>();
  for (const [address, { name }] of served) {
    if (!address) continue;
    const response = await fetch(address).catch(() => undefined);
    if (!response?.ok)
      throw new Error(`${name}: cannot be read: ${(await response?.text()) ?? 'netbrace view has ended'}`);
    fresh.set(address, { content: await response.blob(), stamp: newStamp() });
  }
  return states.map(({ work, scenarios }) => ({
    work: { ...work, files: work.files.map((file) => ({ ...file, ...fresh.get(file.address) })) },
    scenarios,
  }));
}
