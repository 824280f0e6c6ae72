/** Settles where drawn lines meet, by one set of rules for every source of geometry. */
import { numbersBelow } from '../../model/graph.js';
import type { NearMiss, Network } from '../../model/network.js';
import { freeName, valueAt } from '../../network/attributes.js';
import { IdTable } from '../../network/ids.js';
import { checkLimit } from '../../network/limits.js';
import { labelsOf } from '../../network/names.js';
import { keepVertices, pickRows } from '../../network/subset.js';
import { option, say, type Message } from '../../text/message.js';
import { counted } from '../../text/words.js';
import { asksToJoin, type MapOptions } from '../source.js';
import { findEnclosures } from './areas.js';
import type { System } from './crs.js';
import { distrustNames, openEnds } from './distrust.js';
import { findJunctions, numberPlaces } from '../../geometry/routes.js';
import { cutAtJunctions } from './junctions.js';
import type { Path } from './layer.js';
import { Naming } from './naming.js';
import { closeGaps, findNearMisses, nearMissNote } from './near-misses.js';
import { loneNote, snapNote, strayNote } from './notes.js';
import { fitRoutes, usualLength, vertexAt, type Lines, type Pieces, type Positions } from './routes.js';
import { Role, snapEnds, splitLines, vertexFinder, type Drawing } from './snap.js';

/** A point or an area that no line names. */
interface LooseSite {
  readonly name?: string;
  /** Gives its attributes to a vertex, which has this id. */
  describe(vertex: number, id: string): void;
}

export type Point = LooseSite & { readonly position: Path };
export type Area = LooseSite & { readonly polygons: readonly Path[][] };

/** A network as far as names tell. Joining uses it up. */
export interface Sketch {
  /** An end without a name is −1. */
  readonly network: Network & { readonly records: Lines };
  readonly positions: Positions;
  /** By vertex: whether the file lists it as a site. Any other is a mere name, and goes when no line ends there. */
  readonly listed: boolean[];
  /** So many vertices are another file's, and have links there. */
  readonly known?: number;
  readonly points?: readonly Point[];
  /** The vertices that have a site's attributes, which `describe` adds to. */
  readonly described?: ReadonlySet<number>;
  readonly areas?: readonly Area[];
  /** The parts that were chained to make a record's route. */
  readonly partsOf?: (record: number) => readonly Path[];
  /** netbrace has settled all in a file of its own. OpenStreetMap has settled its junctions. */
  readonly author?: 'netbrace' | 'OpenStreetMap';
}

/** The result is still in the coordinates of `system`. It has its `nearMisses`, if only an empty list. */
export function joinLines(sketch: Sketch, system: System, options: MapOptions): Network {
  return new Joining(sketch, system, options).run();
}

class Joining implements Drawing {
  lines: Lines;
  readonly positions;
  readonly metric;
  readonly snap;
  readonly unit;
  private readonly ids: IdTable;
  private readonly listed;
  private readonly notes: Message[] = [];
  private readonly recordAttributes;
  /** The record that each line is, or is a piece of. Absent while they are the same. */
  private origin?: Int32Array;
  private readonly naming;

  constructor(
    private readonly sketch: Sketch,
    private readonly system: System,
    private readonly options: MapOptions,
  ) {
    const { ids, records, recordAttributes } = sketch.network;
    this.lines = records;
    this.positions = sketch.positions;
    this.listed = sketch.listed;
    this.metric = system.metric;
    this.unit = system.kind === 'geographic' ? ' m' : '';
    // Where the unit is not known, and one of it would swallow whole lines, the reach is far less.
    const usual = this.unit ? Infinity : usualLength(records, system.metric);
    this.snap = options.snap ?? (usual < 10 ? Number((usual / 1000).toPrecision(1)) : 1);
    this.ids = ids instanceof IdTable ? ids : IdTable.of(Array.from(this.listed.keys(), (v) => ids.at(v)));
    this.naming = new Naming(this.ids, system);
    this.recordAttributes = new Map(recordAttributes);
  }

  run(): Network {
    const { notes, options, ids, listed } = this;
    const { author } = this.sketch;
    if (author === 'netbrace' && ![this.lines.source, this.lines.target].some((ends) => ends.includes(-1))) {
      this.addPoints();
      if (asksToJoin(options))
        notes.push('netbrace wrote this file, so its lines meet by the names of their ends alone.');
      return this.build([]);
    }
    if (!author) this.checkNames();
    fitRoutes(this.lines, this.positions, this.metric);
    const named = this.findEnds();
    this.addPoints();
    const labels = this.labels();
    const nameOf = (vertex: number): string => labels?.[vertex] ?? ids.at(vertex);
    notes.push(...strayNote(this, listed, nameOf));
    notes.push(...snapNote(this, options.join === 'place', (line) => this.nameOfLine(line)));
    if (author !== 'OpenStreetMap') this.joinJunctions();
    snapEnds(this);
    while (ids.count < this.positions.x.length)
      this.naming.add(undefined, [this.positions.x[ids.count], this.positions.y[ids.count]]);
    this.joinAreas();
    if (options.snap !== undefined && named.includes(1))
      this.take(closeGaps(this, this.roles(), named, listed));
    if (options.split) this.take(splitLines(this, this.roles()));
    const roles = this.roles();
    const canMeet = (u: number, v: number): boolean =>
      named[u] === 1 || named[v] === 1 || !listed[u] || !listed[v];
    const found = findNearMisses(this, roles, canMeet, options.split === true);
    notes.push(...nearMissNote(found, this, nameOf), ...loneNote(roles, ids));
    return this.build(found.misses);
  }

  private take({ lines, origin, notes = [] }: Pieces): void {
    checkLimit('link records', origin.length, { file: this.sketch.network.file });
    this.lines = lines;
    this.origin = origin.map((line) => this.origin?.[line] ?? line);
    this.notes.push(...notes);
  }

  /** Names that are given up stay as attributes. */
  private checkNames(): void {
    const { lines, ids, recordAttributes } = this;
    const { join } = this.options;
    if (join === 'names') return;
    const doubt =
      join === 'place'
        ? { isFalse: () => true, note: undefined }
        : distrustNames(this, this.listed, (v) => ids.at(v));
    if (!doubt) return;
    for (const end of ['source', 'target'] as const) {
      const names = Array.from(lines[end], (v) => (v >= 0 && doubt.isFalse(v) ? ids.at(v) : undefined));
      if (names.some(Boolean)) recordAttributes.set(freeName(`${end}_name`, recordAttributes), names);
    }
    this.take({
      ...openEnds(this, doubt.isFalse, this.sketch.partsOf),
      notes: doubt.note ? [doubt.note] : [],
    });
  }

  /** A point describes the named vertex that it lies on, if nothing else has. Otherwise it is a vertex. */
  private addPoints(): void {
    const { points = [], described } = this.sketch;
    if (points.length === 0) return;
    const nearestVertex = vertexFinder(this);
    for (const { name, position, describe } of points) {
      let vertex = nearestVertex(position[0], position[1]);
      if (vertex < 0 || described?.has(vertex)) vertex = this.vertexFor(name, position);
      this.addSite(vertex, position);
      describe(vertex, this.ids.at(vertex));
    }
  }

  private joinJunctions(): void {
    const { lines, options } = this;
    const placeOf = numberPlaces(lines.routes);
    const junctions = findJunctions(lines.routes.start, placeOf);
    const places = new Set(junctions.map((at) => placeOf[at]));
    // Cutting joins the ends that lie on a line in any case.
    if (options.split && !options.junctions)
      for (const at of lines.routes.start) for (const end of [at - 1, at]) places.delete(placeOf[end]);
    if (places.size === 0) return;
    const shared = counted(places.size, 'inner vertex', 'inner vertices');
    if (options.junctions)
      this.take({
        ...cutAtJunctions(lines, junctions),
        notes: [`Joined the lines at ${shared} that they share.`],
      });
    // Cables on the same streets share vertices as a matter of course.
    else if (!options.along)
      this.notes.push(
        say`The lines share ${shared}, and are not joined there. If they meet there, as streets do, give ${option('junctions')}.`,
      );
  }

  private joinAreas(): void {
    const { areas = [], known = 0, author } = this.sketch;
    const { ids, listed, notes } = this;
    if (areas.length === 0) return;
    const roles = this.roles();
    const vertices = [...roles.keys()].filter((vertex) => vertex >= known && roles[vertex] !== Role.Fixed);
    const enclosures = findEnclosures(
      this,
      areas.map(({ polygons }) => polygons),
      vertices,
    );
    const reached = enclosures.filter((each) => each.vertices.some((vertex) => roles[vertex] === Role.End));
    if (!this.options.areas) {
      if (reached.length > 0)
        notes.push(
          say`Lines end in ${counted(reached.length, 'polygon')}. To make each polygon a site at which they meet, give ${option('areas')}.`,
        );
      return;
    }
    const into = numbersBelow(ids.count);
    const sites = author === 'OpenStreetMap' ? reached : enclosures;
    let absorbed = 0;
    for (const { area, middle, vertices: inside } of sites) {
      const { name, describe } = areas[area];
      // The lines, or a point inside, may have the area's name already.
      const site = inside.find((vertex) => ids.at(vertex) === name) ?? this.vertexFor(name, middle);
      for (const vertex of inside) {
        if (listed[vertex] && vertex !== site) absorbed++;
        [into[vertex], listed[vertex]] = [site, false];
      }
      this.addSite(site, middle);
      describe(site, ids.at(site));
    }
    for (const ends of [this.lines.source, this.lines.target])
      ends.forEach((v, line) => (ends[line] = into[v]));
    const others = absorbed > 0 ? `, in the place of ${counted(absorbed, 'point')} inside` : '';
    notes.push(`Made ${counted(sites.length, 'site')} of ${counted(areas.length, 'polygon')}${others}.`);
  }

  /** A site takes over a name that was given up. */
  private vertexFor(name: string | undefined, position: Path): number {
    const namesake = name === undefined ? -1 : this.ids.indexOf(name);
    const isFree = namesake >= 0 && !this.listed[namesake] && Number.isNaN(this.positions.x[namesake]);
    return isFree ? namesake : this.naming.add(name, position);
  }

  private addSite(vertex: number, position: Path): void {
    [this.positions.x[vertex], this.positions.y[vertex]] = position;
    this.listed[vertex] = true;
  }

  /** 1 for each vertex at which a line ends. */
  private findEnds(): Uint8Array {
    const isEnd = new Uint8Array(this.ids.count);
    for (let end = 0; end < 2 * this.lines.source.length; end++) isEnd[vertexAt(this.lines, end)] = 1;
    return isEnd;
  }

  private roles(): Uint8Array {
    const { known = 0 } = this.sketch;
    return this.findEnds().map((isEnd, vertex) => {
      if (Number.isNaN(this.positions.x[vertex])) return Role.Fixed;
      return isEnd ? Role.End : vertex >= known && this.listed[vertex] ? Role.Point : Role.Fixed;
    });
  }

  private labels(): Network['labels'] {
    const { labels, vertexAttributes } = this.sketch.network;
    const { count } = this.ids;
    return labels ? Array.from({ length: count }, (_, v) => labels[v]) : labelsOf(vertexAttributes, count);
  }

  private nameOfLine(line: number): unknown {
    const record = this.origin?.[line] ?? line;
    return (
      valueAt(this.recordAttributes.get('name'), record) ?? valueAt(this.recordAttributes.get('id'), record)
    );
  }

  private build(nearMisses: readonly NearMiss[]): Network {
    const { network } = this.sketch;
    const { origin, ids, recordAttributes } = this;
    const { directed, line } = network.records;
    const [x, y] = [this.positions.x, this.positions.y].map((axis) => Float64Array.from(axis));
    const isEnd = this.findEnds();
    const kept = [...isEnd.keys()].filter((vertex) => isEnd[vertex] || this.listed[vertex]);
    const records = origin && {
      line: line && origin.map((record) => line[record]),
      directed:
        typeof directed === 'object' ? Uint8Array.from(origin, (record) => directed[record]) : directed,
    };
    return keepVertices(
      {
        ...network,
        ids,
        labels: this.labels(),
        coordinates: x.some(Number.isFinite)
          ? { ...network.coordinates, kind: this.system.kind, x, y }
          : undefined,
        records: { ...this.lines, ...records },
        recordAttributes: origin ? pickRows(recordAttributes, origin) : recordAttributes,
        spellings: origin || kept.length < ids.count ? undefined : network.spellings,
        nearMisses,
        notes: [...network.notes, ...this.notes],
      },
      kept,
    );
  }
}
