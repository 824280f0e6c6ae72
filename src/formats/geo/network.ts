/** From layers to a network: ends come from the properties where they are named, else from where the lines lie. */
import { InputError } from '../../model/errors.js';
import type { NearMiss, Network } from '../../model/network.js';
import { ADDED } from '../../network/attributes.js';
import type { IdTable } from '../../network/ids.js';
import { labelsOf } from '../../network/names.js';
import { medianOf, outlierNotes } from '../../network/outliers.js';
import { option, say } from '../../text/message.js';
import { counted } from '../../text/words.js';
import { asksToJoin, type ReadOptions } from '../source.js';
import { Collection } from './collect.js';
import { commonSystem } from './common-system.js';
import { inSystem, type System } from './crs.js';
import type { Layer, Path } from './layer.js';
import { findNearMisses, nearMissNote } from './near-misses.js';
import { loneNote, snapNote, strayNote } from './notes.js';
import { copyProperties, idIn } from './properties.js';
import { fitRoutes, gapTo, positionOfEnd, turn, vertexAt, type Lines } from './routes.js';
import { rolesOf, snapEnds, splitLines, vertexFinder, type Drawing } from './snap.js';

/** The lines may also name, or end at, the vertices of `known`, which come first in the result. */
export async function networkOfLayers(
  layers: readonly Layer[],
  options: ReadOptions,
  known?: Network,
): Promise<Network> {
  const { system, placed } = await commonSystem(layers, options, known);
  const comparable = known?.coordinates?.kind === system.kind;
  const collection = new Collection(placed, options, comparable ? known : known && { ids: known.ids });
  const { builder, positions, origins, loosePoints } = collection;
  if (origins.length === 0 && !known) {
    const advice =
      builder.ids.count + loosePoints.length > 0
        ? say`; give the file of lines, and this one with ${option('with')}`
        : '';
    throw new InputError(say`found no lines${advice}`, { file: options.file });
  }
  const { lines, origin, nearMisses } = joinLines(collection, system, options, known?.ids.count ?? 0);
  addRecords(collection, lines, origin);
  builder.name = layers[0].name;
  for (const [name, value] of layers[0].attributes ?? []) builder.attributes.set(name, value);
  const built = builder.build();
  // The builder turns round a record that runs only backwards.
  built.records.source.forEach((u, line) => u !== lines.source[line] && turn(lines.routes, line));
  const { columns } = collection.siteAttributes;
  const [x, y] = [positions.x, positions.y].map((axis) => Float64Array.from(axis));
  const network = inSystem(
    {
      ...built,
      labels: labelsOf(columns, built.ids.count),
      vertexAttributes: columns,
      coordinates: x.some(Number.isFinite) ? { kind: system.kind, x, y } : undefined,
      records: { ...built.records, routes: lines.routes },
      nearMisses,
      notes: [...layers.flatMap(({ notes = [] }) => notes), ...built.notes],
    },
    system,
  );
  // A site that a drawn line leads to is where it should be, however remote.
  if (lines.routes.x.length > 0 || !network.coordinates) return network;
  return {
    ...network,
    notes: [
      ...network.notes,
      ...outlierNotes(known ? { ...network, records: known.records } : network, network.coordinates),
    ],
  };
}

/** Gives every end and every point its vertex. `origin` is the line that each was cut from, if any were cut. */
function joinLines(
  collection: Collection,
  system: System,
  options: ReadOptions,
  known: number,
): { lines: Lines; origin?: Int32Array; nearMisses?: readonly NearMiss[] } {
  const { positions, lines, origins, siteAttributes } = collection;
  const { snap = defaultSnap(lines, system), split = false } = options;
  const { ids, notes } = collection.builder;
  const drawing = { lines, positions, metric: system.metric, snap };
  const unit = system.kind === 'geographic' ? ' m' : '';
  // What netbrace wrote has been fitted before, and has a point for each vertex that has a position.
  const isWritten = origins.length > 0 && origins.every(({ feature }) => ADDED in feature.properties);
  if (!isWritten) fitRoutes(lines, positions, system.metric);
  const names = new Names(ids, system);
  addLoosePoints(collection, drawing, names);
  const labels = labelsOf(siteAttributes.columns, ids.count);
  if (!isWritten) notes.push(...strayNote(drawing, unit, (vertex) => labels?.[vertex] ?? ids.at(vertex)));

  const named = ids.count;
  const open = snapEnds(drawing);
  for (let vertex = named; vertex < positions.x.length; vertex++)
    names.add(undefined, [positions.x[vertex], positions.y[vertex]]);
  notes.push(...snapNote(origins, open, `${snap}${unit}`, asksToJoin(options)));

  const atOpenEnds = open.map((end) => vertexAt(lines, end));
  const pieces = split ? splitLines(drawing, rolesOf(drawing, atOpenEnds, known)) : { lines };
  const cuts = pieces.lines.source.length - lines.source.length;
  if (cuts > 0) notes.push(`Split lines in ${counted(cuts, 'place')} where an end or a point lies on them.`);

  const whole = { ...drawing, lines: pieces.lines };
  const roles = rolesOf(whole, atOpenEnds, known);
  const found = open.length > 0 ? findNearMisses(whole, roles, named, split) : undefined;
  notes.push(...(found ? nearMissNote(found, snap) : []), ...loneNote(roles, ids));
  return { ...pieces, nearMisses: found?.misses };
}

/** A metre. Where the unit is not known, and one of it would swallow whole lines, far less. */
function defaultSnap({ routes, source }: Lines, { kind, metric }: System): number {
  if (kind === 'geographic') return 1;
  const chords = Float64Array.from(source, (_, line) => {
    const at = positionOfEnd(routes, 2 * line);
    return gapTo(routes, 2 * line + 1, routes.x[at], routes.y[at], metric);
  });
  const usual = medianOf(chords, (chord) => chord > 0);
  return usual < 10 ? Number((usual / 1000).toPrecision(1)) : 1;
}

/**
 * Gives ids to the vertices that no line names. One without a name is called after its position, which edits
 * elsewhere on the map leave as it is.
 */
class Names {
  private readonly copies = new Map<string, number>();

  constructor(
    private readonly ids: IdTable,
    private readonly system: System,
  ) {}

  add(name: string | undefined, position: Path): number {
    const stem = name ?? this.spelled(position);
    let id = stem;
    while (this.ids.indexOf(id) >= 0) {
      const copy = (this.copies.get(stem) ?? 1) + 1;
      this.copies.set(stem, copy);
      id = `${stem} (${copy})`;
    }
    return this.ids.intern(id);
  }

  private spelled([east, north]: Path): string {
    const { kind, toDegrees } = this.system;
    if (kind !== 'geographic') return `${Number(east.toFixed(2))} ${Number(north.toFixed(2))}`;
    const [x, y] = toDegrees?.(east, north) ?? [east, north];
    return `${Math.abs(y).toFixed(5)}${y < 0 ? 'S' : 'N'} ${Math.abs(x).toFixed(5)}${x < 0 ? 'W' : 'E'}`;
  }
}

/** A point describes the named vertex that it lies on, if nothing else has. Otherwise it is a vertex. */
function addLoosePoints(collection: Collection, drawing: Drawing, names: Names): void {
  if (collection.loosePoints.length === 0) return;
  const nearestVertex = vertexFinder(drawing);
  for (const { layer, feature, key, position } of collection.loosePoints) {
    const id = key === undefined ? undefined : idIn(feature.properties[key]);
    let vertex = nearestVertex(position[0], position[1]);
    const isNew = vertex < 0 || collection.described.has(vertex);
    if (isNew) vertex = names.add(id, position);
    collection.place(vertex, position);
    collection.describe(
      vertex,
      feature,
      layer,
      key === 'id' && collection.builder.ids.at(vertex) === id ? [key] : [],
    );
  }
}

function addRecords({ builder, origins }: Collection, { source, target }: Lines, cutFrom?: Int32Array): void {
  const { recordAttributes: columns, nested } = builder;
  if (origins.every(({ layer }) => layer.directed === false)) builder.directed = false;
  source.forEach((u, line) => {
    const { layer, feature, ends = [] } = origins[cutFrom?.[line] ?? line];
    const row = builder.link(u, target[line], layer.file === builder.file ? (feature.line ?? 0) : 0);
    const directed = String(feature.properties.directed).toLowerCase();
    const says = directed === 'true' || directed === 'false';
    if (says) builder.direct(row, directed === 'true');
    copyProperties(feature, layer, { columns, nested, row }, says ? [...ends, 'directed'] : ends);
  });
}
