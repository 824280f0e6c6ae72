/** From layers to a network: ends come from the properties where they are named, else from where the lines lie. */
import { InputError } from '../../model/errors.js';
import type { Network } from '../../model/network.js';
import { counted, formatted, quoted, quotedList } from '../../model/words.js';
import { ADDED } from '../../network/attributes.js';
import type { IdTable } from '../../network/ids.js';
import { labelsOf } from '../../network/names.js';
import type { ReadOptions } from '../source.js';
import { Collection, type PlacedLayer } from './collect.js';
import { inSystem, systemOf, type System } from './crs.js';
import type { Layer, Path } from './layer.js';
import { Metric } from './metric.js';
import { nearMissesOf, nearMissNote } from './near-misses.js';
import { copyProperties, idIn } from './properties.js';
import { fitRoutes, gapTo, vertexAt, type Lines } from './routes.js';
import { Role, rolesOf, snapEnds, splitLines, vertexFinder, type Drawing } from './snap.js';

/** The lines may also name, or end at, the vertices of `known`, which come first in the result. */
export async function networkOfLayers(
  layers: readonly Layer[],
  options: ReadOptions,
  known?: Network,
): Promise<Network> {
  const { snap = 1, split = false } = options;
  const { system, placed } = await commonSystem(layers, options, known);
  const comparable = known?.coordinates?.kind === system.kind;
  const collection = new Collection(placed, options, comparable ? known : known && { ids: known.ids });
  const { builder, positions, lines } = collection;
  const drawing = { lines, positions, metric: system.metric, snap };
  if (lines.source.length === 0 && !known) {
    const advice =
      builder.ids.count + collection.loosePoints.length > 0
        ? '; give the file of lines, and this one with --with'
        : '';
    throw new InputError(`found no lines${advice}`, { file: options.file });
  }
  // What netbrace wrote has a point for each vertex that has a position.
  const isWritten = collection.origins.every(({ feature }) => ADDED in feature.properties);
  if (!isWritten) fitRoutes(lines, positions, system.metric);
  const names = new Names(builder.ids, system);
  addLoosePoints(collection, drawing, names);
  const labels = labelsOf(collection.siteAttributes.columns, builder.ids.count);
  if (!isWritten)
    builder.notes.push(...strayNote(drawing, (vertex) => labels?.[vertex] ?? builder.ids.at(vertex)));
  const named = builder.ids.count;
  const open = snapEnds(drawing);
  for (let vertex = named; vertex < positions.x.length; vertex++)
    names.add(undefined, [positions.x[vertex], positions.y[vertex]]);
  builder.notes.push(...snapNote(collection, open, snap, split || options.snap !== undefined));

  const atOpenEnds = open.map((end) => vertexAt(lines, end));
  const rolesIn = (each: Lines): Uint8Array =>
    rolesOf({ lines: each, positions }, atOpenEnds, known?.ids.count ?? 0);
  const pieces = split ? splitLines(drawing, rolesIn(lines)) : { lines, origin: undefined };
  const cuts = pieces.lines.source.length - lines.source.length;
  if (cuts > 0)
    builder.notes.push(`Split lines in ${counted(cuts, 'place')} where an end or a point lies on them.`);
  const roles = rolesIn(pieces.lines);
  const found =
    open.length > 0 ? nearMissesOf({ ...drawing, lines: pieces.lines }, roles, named, split) : undefined;
  builder.notes.push(
    ...(found ? nearMissNote(found, snap) : []),
    ...(isWritten ? [] : loneNote(roles, builder.ids)),
  );

  addRecords(collection, pieces.lines, pieces.origin);
  builder.name = layers[0].name;
  for (const [name, value] of layers[0].attributes ?? []) builder.attributes.set(name, value);
  const network = builder.build();
  const { columns } = collection.siteAttributes;
  const [x, y] = [positions.x, positions.y].map((axis) => Float64Array.from(axis));
  return inSystem(
    {
      ...network,
      labels: labelsOf(columns, network.ids.count),
      vertexAttributes: columns,
      coordinates: x.some(Number.isFinite) ? { kind: system.kind, x, y } : undefined,
      records: { ...network.records, routes: pieces.lines.routes },
      nearMisses: found?.misses,
      notes: [...layers.flatMap(({ notes = [] }) => notes), ...network.notes],
    },
    system,
  );
}

/** Layers in one system meet in its own plane, where their segments are straight. Others meet in degrees. */
async function commonSystem(
  layers: readonly Layer[],
  { crs, file }: ReadOptions,
  known?: Network,
): Promise<{ system: System; placed: PlacedLayer[] }> {
  const systems = await Promise.all(layers.map((layer) => systemOf(extentOf(layer), layer, crs)));
  const [first] = systems;
  if (systems.some(({ kind }) => kind !== first.kind)) {
    const planar = layers[systems.findIndex(({ kind }) => kind !== 'geographic')];
    throw new InputError(
      'its coordinate system is not known, and that of other layers is; name it with --crs',
      { file: planar.file ?? file },
    );
  }
  const areAlike = systems.every(
    ({ metric }, at) => layers[at].crs === layers[0].crs && metric.inDegrees === first.metric.inDegrees,
  );
  const asTheyAre = first.kind !== 'geographic' || (areAlike && !known?.coordinates);
  const placed = layers.map((layer, at) => {
    const { toDegrees, metric } = systems[at];
    const inDegrees = (path: Path): Path =>
      path.flatMap((x, i) => (i % 2 || !toDegrees ? [] : toDegrees(x, path[i + 1])));
    return { ...layer, metric, placed: asTheyAre || !toDegrees ? (path: Path) => path : inDegrees };
  });
  const note = systems.find((system) => system.note)?.note;
  return {
    system: asTheyAre ? { ...first, note } : { kind: first.kind, metric: Metric.DEGREES, note },
    placed,
  };
}

/** The middle and two corners of the box around a layer. */
function extentOf({ features }: Layer): { x: Float64Array; y: Float64Array } {
  const [least, most] = [Float64Array.of(Infinity, Infinity), Float64Array.of(-Infinity, -Infinity)];
  const take = (path: Path): void => {
    for (let at = 0; at < path.length; at++) {
      least[at & 1] = Math.min(least[at & 1], path[at]);
      most[at & 1] = Math.max(most[at & 1], path[at]);
    }
  };
  for (const { shape } of features) {
    shape.points.forEach(take);
    shape.lines.forEach(take);
  }
  const [x, y] = [0, 1].map((axis) =>
    Float64Array.from(
      least[axis] <= most[axis] ? [(least[axis] + most[axis]) / 2, least[axis], most[axis]] : [],
    ),
  );
  return { x, y };
}

/** Gives ids to the vertices that no line names. One without a name is called after its position, which edits elsewhere leave as it is. */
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
    const { directed } = feature.properties;
    const says = directed !== undefined && /^(true|false)$/i.test(String(directed));
    if (says) builder.direct(row, /true/i.test(String(directed)));
    copyProperties(feature, layer, { columns, nested, row }, says ? [...ends, 'directed'] : ends);
  });
}

function snapNote({ origins }: Collection, open: Int32Array, snap: number, asked: boolean): string[] {
  if (open.length === 0)
    return asked && origins.length > 0
      ? ['Every line names its ends, and names hold wherever the lines lie.']
      : [];
  const lines = new Set(open.map((end) => end >> 1)).size;
  const rule = `where they lie within ${snap} m of each other or of a point (--snap). Lines that cross are not joined.`;
  if (open.length === 2 * origins.length) return [`The lines name no ends, so their ends meet ${rule}`];
  const { feature } = origins[open[0] >> 1];
  const name = idIn(feature.properties.name) ?? idIn(feature.properties.id);
  const example = name === undefined ? '' : `, such as ${quoted(name)},`;
  return [
    `${counted(lines, 'line')}${example} ${lines === 1 ? 'leaves' : 'leave'} an end unnamed. Such ends meet ${rule}`,
  ];
}

/** Names hold, but their owner will want to know where the drawing plainly disagrees. */
function strayNote(
  { lines, positions, metric, snap }: Drawing,
  nameOf: (vertex: number) => string,
): string[] {
  const worst = { count: 0, gap: 0, vertex: 0, isPlain: false };
  for (let end = 0; end < 2 * lines.source.length; end++) {
    const vertex = vertexAt(lines, end);
    const [gap, length] = [end, end ^ 1].map((each) =>
      gapTo(lines.routes, each, positions.x[vertex], positions.y[vertex], metric),
    );
    if (!(gap > snap)) continue;
    worst.count++;
    worst.isPlain ||= gap > length / 10;
    if (gap > worst.gap) Object.assign(worst, { gap, vertex });
  }
  if (!worst.isPlain) return [];
  return [
    `The lines are joined by the names of their ends, though ${counted(worst.count, 'end is', 'ends are')} drawn more than ${snap} m from the site named: up to ${formatted(Math.ceil(worst.gap))} m, at ${quoted(nameOf(worst.vertex))}.`,
  ];
}

function loneNote(roles: Uint8Array, ids: IdTable): string[] {
  const lone = [...roles.keys()]
    .filter((vertex) => roles[vertex] === Role.Point)
    .map((vertex) => ids.at(vertex));
  return lone.length > 0
    ? [`Kept ${counted(lone.length, 'point')} that no line ends at: ${quotedList(lone, 4)}.`]
    : [];
}
