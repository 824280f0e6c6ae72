/** Keeps the work across a reload, in this browser's IndexedDB. Each tab has its own, and a new one takes up the latest. */
import { clear, createStore, promisifyRequest } from 'idb-keyval';
import { hasWays } from './command.js';
import { newStamp, withSettings, type HeldFile, type Project, type Work } from './work.js';

const STORE = createStore('netbrace-1', 'work');
/** Nothing tells that a tab is gone for good, so the work of all but the latest few is let go. */
const MOST_TABS = 8;
/** So many changes can be undone after a reload. */
const MOST_UNDONE = 20;

/** One tab's states as JSON. Each file's content is an entry of its own, which is written once; the JSON has its key. */
interface Kept {
  readonly tab: string;
  readonly json: string;
  readonly keys: readonly string[];
}

/** As release 1.1 wrote it. */
interface KeptBefore {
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

  load(): Promise<Project[] | undefined> {
    return STORE('readonly', async (store) => {
      const kept = (await this.keptIn(store)).findLast(({ tab }) => this.isNewTab || tab === this.tab);
      if (!kept) return undefined;
      const entries = await Promise.all(keysOf(kept).map((key) => promisifyRequest(store.get(key))));
      if ('rest' in kept) return [migrated({ ...kept.rest, files: entries[0] })];
      return JSON.parse(kept.json, (name, value) =>
        name === 'content' ? (entries[kept.keys.indexOf(value)] ?? new Blob()) : value,
      );
    });
  }

  /** States that never had a file are forgotten. Files that `netbrace view` serves are kept without their content. */
  save(states: readonly Project[]): Promise<void> {
    const { place, tab } = this;
    const contents = new Map<string, Blob>();
    const json = JSON.stringify(states.slice(-1 - MOST_UNDONE), function (this: HeldFile, field, value) {
      if (field !== 'content') return value;
      const key = `${place} ${this.stamp} ${this.name ?? ''}`;
      if (!this.address) contents.set(key, this.content);
      return key;
    });
    const own = { tab, json, keys: [...contents.keys()] };
    const isEmpty = states.every(({ work, scenarios }) => work.files.length + scenarios.length === 0);
    return STORE('readwrite', async (store) => {
      const before = await this.keptIn(store);
      const others = before.filter((kept) => kept.tab !== tab);
      const after = isEmpty ? others : [...others, own].slice(-MOST_TABS);
      const [had, has] = [before, after].map((all) => new Set(all.flatMap(keysOf)));
      for (const key of had) if (!has.has(key)) store.delete(key);
      for (const [key, content] of contents) if (!had.has(key)) store.put(content, key);
      if (after.length > 0) store.put(after, place);
      else store.delete(place);
      await promisifyRequest(store.transaction);
    });
  }

  /** The work of every place and tab. */
  clear(): Promise<void> {
    return clear(STORE);
  }

  /** The latest last. */
  private async keptIn(store: IDBObjectStore): Promise<(Kept | KeptBefore)[]> {
    return (await promisifyRequest(store.get(this.place))) ?? [];
  }
}

function keysOf(kept: Kept | KeptBefore): readonly string[] {
  return 'rest' in kept ? [kept.filesKey] : kept.keys;
}

/** In release 1.1, a plan had the fewest links unless the work said otherwise. */
function migrated(work: Work): Project {
  const isByCount = work.job === 'augment' && work.settings.minimize === undefined && !hasWays(work);
  return { work: isByCount ? withSettings(work, { minimize: 'links' }) : work, scenarios: [] };
}
