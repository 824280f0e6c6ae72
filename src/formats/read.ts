import { InputError, NetbraceError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import { formatted } from '../text/words.js';
import { findWktColumn } from './geo/wkt.js';
import { bytesOf } from './open.js';
import { partsIn } from './parts.js';
import {
  asksToJoin,
  isCompanion,
  type Content,
  type FurtherFile,
  type Part,
  type ReadOptions,
} from './source.js';

export { type Content, type Format, FORMATS, type ReadOptions } from './source.js';

const UNDRAWN = 'Every link names its ends and none is drawn, so there is nothing to join by place.';

/** Every network in a file; most hold one. */
export async function readNetworks(content: Content, options: ReadOptions = {}): Promise<Network[]> {
  const parts = await partsIn(content, options);
  const further: Part[] = [];
  const seen = [content];
  for (const file of options.with ?? []) {
    if (isCompanion(file.file)) continue;
    if (seen.some((other) => areSame(bytesOf(other), bytesOf(file.content))))
      throw new InputError('this file is given twice, which would double its links', { file: file.file });
    seen.push(file.content);
    further.push(await furtherPart(file, options));
  }
  const networks: Network[] = [];
  for (const part of parts) {
    const isReady = further.length === 0 && !('layers' in part) && !needsPlacing(part, options);
    networks.push(isReady ? part : await combined([part, ...further], options));
  }
  const { only } = options;
  return only === undefined ? networks : networks.map((network) => ({ ...network, only }));
}

/** The one network in a file. */
export async function readNetwork(content: Content, options: ReadOptions = {}): Promise<Network> {
  return onlyOne(await readNetworks(content, options), options.file);
}

function onlyOne<T>(networks: readonly T[], file?: string): T {
  if (networks.length === 1) return networks[0];
  throw new InputError(`the file holds ${formatted(networks.length)} networks, where one is needed`, {
    file,
  });
}

function areSame(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, at) => byte === b[at]);
}

/** `--source` and `--target` hold for a further file if it has such columns; the flags on one file's layout do not. */
async function furtherPart({ content, file }: FurtherFile, options: ReadOptions): Promise<Part> {
  const { source, target } = options;
  const shared = {
    ...options,
    file,
    format: undefined,
    header: undefined,
    sheet: undefined,
    source: undefined,
    target: undefined,
  };
  const parts = await partsIn(content, { ...shared, source, target }).catch((error: unknown) => {
    if (!(error instanceof NetbraceError) || (source ?? target) === undefined) throw error;
    return partsIn(content, shared);
  });
  return onlyOne(parts, file);
}

function needsPlacing(network: Network, options: ReadOptions): boolean {
  return (
    options.crs !== undefined || asksToJoin(options) || findWktColumn(network.recordAttributes) !== undefined
  );
}

/** Files that name their vertices are joined by id. The layers of maps are joined together, and to those. */
async function combined(parts: readonly Part[], options: ReadOptions): Promise<Network> {
  const { mergedNetworks } = await import('./merge.js');
  const networks: Network[] = [];
  for (const part of parts) {
    if ('layers' in part) continue;
    networks.push(
      needsPlacing(part, options) ? await (await import('./geo/place.js')).placed(part, options) : part,
    );
  }
  const known = networks.length > 0 ? networks.reduce(mergedNetworks) : undefined;
  const layers = parts.flatMap((part) => ('layers' in part ? part.layers : []));
  if (known && layers.length === 0)
    return asksToJoin(options) && !known.records.routes
      ? { ...known, notes: [...known.notes, UNDRAWN] }
      : known;
  const drawn = await (await import('./geo/network.js')).networkOfLayers(layers, options, known);
  return known ? mergedNetworks(known, drawn) : drawn;
}
