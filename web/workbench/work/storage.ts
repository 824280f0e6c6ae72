/** Keeps the work across a reload, in this browser's IndexedDB. Each tab has its own, and a new one takes up the latest. */
import { clear, createStore, promisifyRequest } from 'idb-keyval';
import { keyOf, newStamp, type HeldFile, type Work } from './work.js';

/** The number changes when `Work` does, so that older work is not misread. */
const STORE = createStore('netbrace-1', 'work');
/** Nothing tells that a tab is gone for good, so the work of all but the latest few is let go. */
const MOST_TABS = 8;

/** One tab's work. Its files' contents are an entry of their own, which is written only when they change. */
interface Kept {
  readonly tab: string;
  readonly rest: Omit<Work, 'files'>;
  readonly filesKey: string;
}

export class WorkStorage {
  private readonly tab: string;
  private readonly isNewTab: boolean;

  /** @param place tells apart the workbenches of one origin, and the commands that have used one port */
  constructor(private readonly place: string) {
    const fresh = newStamp();
    try {
      this.tab = sessionStorage[`netbrace ${place}`] ??= fresh;
    } catch {
      // The browser allows no storage, which `save` will report.
      this.tab = fresh;
    }
    this.isNewTab = this.tab === fresh;
  }

  load(): Promise<Work | undefined> {
    return STORE('readonly', async (store) => {
      const kept = (await this.keptIn(store)).findLast(({ tab }) => this.isNewTab || tab === this.tab);
      return kept && { ...kept.rest, files: await promisifyRequest(store.get(kept.filesKey)) };
    });
  }

  /** Work without files is forgotten. Those that `netbrace view` serves are kept without their content. */
  save({ files, ...rest }: Work): Promise<void> {
    const lightened = (file: HeldFile): HeldFile => (file.address ? { ...file, content: new Blob() } : file);
    const own = { tab: this.tab, rest, filesKey: `${this.place} ${keyOf({ files })}` };
    return STORE('readwrite', async (store) => {
      const before = await this.keptIn(store);
      const others = before.filter(({ tab }) => tab !== this.tab);
      const after = files.length > 0 ? [...others, own].slice(-MOST_TABS) : others;
      const [had, has] = [before, after].map((all) => new Set(all.map(({ filesKey }) => filesKey)));
      for (const key of had) if (!has.has(key)) store.delete(key);
      if (has.has(own.filesKey) && !had.has(own.filesKey)) store.put(files.map(lightened), own.filesKey);
      if (after.length > 0) store.put(after, this.place);
      else store.delete(this.place);
      await promisifyRequest(store.transaction);
    });
  }

  /** The work of every place and tab. */
  clear(): Promise<void> {
    return clear(STORE);
  }

  /** The latest last. */
  private async keptIn(store: IDBObjectStore): Promise<Kept[]> {
    return (await promisifyRequest(store.get(this.place))) ?? [];
  }
}
