import { say, type Message } from '../text/message.js';
import { quoted, shown } from '../text/words.js';
import { InputError } from './errors.js';
import type { Network, VertexIds } from './network.js';

/** The vertex that has an id. @param subject who names it, for the message */
export function vertexWithId(ids: VertexIds, id: unknown, subject: Message): number {
  const vertex = typeof id === 'string' || typeof id === 'number' ? ids.indexOf(String(id)) : -1;
  if (vertex >= 0) return vertex;
  throw new InputError(say`${subject} names a site that the network lacks: ${shown(id)}`);
}

/** Finds the vertices that rows name, by id or else by a label that only one vertex has. */
export class VertexFinder {
  private byLabel?: Map<string, number>;

  constructor(private readonly network: Network) {}

  /** −1 for an unknown name, −2 for a label that several vertices share. */
  find(name: string): number {
    const { ids } = this.network;
    let vertex = ids.indexOf(name);
    // One file may have its accents composed and the other not.
    if (vertex < 0) vertex = Math.max(ids.indexOf(name.normalize('NFC')), ids.indexOf(name.normalize('NFD')));
    return vertex >= 0 ? vertex : (this.labels().get(name.normalize()) ?? -1);
  }

  knows(name: string): boolean {
    return this.find(name) !== -1;
  }

  /** @param origin the file that has the name, or the option */
  idOf(name: string, origin?: Message, line?: number): string {
    const vertex = this.find(name);
    if (vertex >= 0) return this.network.ids.at(vertex);
    const reason =
      vertex === -1
        ? `the network has no vertex ${quoted(name)}`
        : `several vertices have the label ${quoted(name)}; give its id`;
    throw typeof origin === 'object'
      ? new InputError(say`${origin}: ${reason}`)
      : new InputError(reason, { file: origin, line });
  }

  private labels(): Map<string, number> {
    if (this.byLabel) return this.byLabel;
    const byLabel = (this.byLabel = new Map<string, number>());
    this.network.labels?.forEach((label, vertex) => {
      const name = label?.normalize();
      if (name !== undefined) byLabel.set(name, byLabel.has(name) ? -2 : vertex);
    });
    return byLabel;
  }
}
