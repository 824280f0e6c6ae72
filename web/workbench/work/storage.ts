/** Keeps the work across a reload, in this browser's IndexedDB. */
import { clear, createStore, delMany, getMany, setMany } from 'idb-keyval';
import type { HeldFile, Work } from './work.js';

/** The number changes when `Work` does, so that older work is not misread. */
const STORE = createStore('netbrace-1', 'work');

export class WorkStorage {
  private readonly keys: readonly [rest: string, files: string];
  private storedFiles?: Work['files'];

  /** @param place tells apart the workbenches of one origin, and the commands that have used one port */
  constructor(place: string) {
    this.keys = [`work ${place}`, `files ${place}`];
  }

  async load(): Promise<Work | undefined> {
    const [rest, files] = await getMany([...this.keys], STORE);
    return rest && files && { ...rest, files };
  }

  /** Files are written only when they have changed, and those that `netbrace view` serves without their content. */
  async save({ files, ...rest }: Work): Promise<void> {
    const lightened = (file: HeldFile): HeldFile => (file.address ? { ...file, content: new Blob() } : file);
    const entries: [string, unknown][] = [[this.keys[0], rest]];
    if (files !== this.storedFiles) entries.push([this.keys[1], files.map(lightened)]);
    this.storedFiles = files;
    await setMany(entries, STORE).catch((error: unknown) => {
      this.storedFiles = undefined;
      throw error;
    });
  }

  forget(): Promise<void> {
    this.storedFiles = undefined;
    return delMany([...this.keys], STORE);
  }

  /** The work of every place. */
  clear(): Promise<void> {
    this.storedFiles = undefined;
    return clear(STORE);
  }
}
