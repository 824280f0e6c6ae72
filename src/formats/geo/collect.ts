/** Reads the features of layers into vertices and lines, as far as names tell. */
import { RoutesBuilder } from '../../geometry/routes.js';
import { InputError } from '../../model/errors.js';
import type { Network } from '../../model/network.js';
import { ADDED, ColumnsBuilder } from '../../network/attributes.js';
import { NetworkBuilder } from '../../network/builder.js';
import { isFields } from '../../network/shapes.js';
import { grouped } from '../../structures/grouped.js';
import { option, say } from '../../text/message.js';
import { counted, quoted, quotedList } from '../../text/words.js';
import type { ReadOptions } from '../source.js';
import type { PlacedLayer } from './common-system.js';
import { areSparse, endNamesOf, type EndNames } from './ends.js';
import { shapeOf } from './geojson.js';
import type { Area, Point } from './join.js';
import type { Feature, Layer, Path } from './layer.js';
import { copyProperties, idIn, keyOf } from './properties.js';
import { chained, partsOf, type Lines, type Positions } from './routes.js';

/** The feature that a line came from. */
interface Origin {
  readonly layer: PlacedLayer;
  readonly feature: Feature;
  /** The properties that were used up as its ends. */
  readonly ends: readonly string[];
}

const PLACEHOLDER = /^(unknown|n\/a|<?null>?|none|nan|tb[cd]|[-?]+)$/i;

function mayBeLink({ role, shape }: Feature): boolean {
  return role
    ? role === 'link'
    : shape.lines.length > 0 || (shape.points.length === 0 && shape.polygons.length === 0);
}

export class Collection {
  readonly builder: NetworkBuilder;
  readonly siteAttributes: ColumnsBuilder;
  readonly positions: Positions = { x: [], y: [] };
  readonly lines: Lines;
  readonly origins: Origin[] = [];
  readonly points: Point[] = [];
  readonly areas: Area[] = [];
  /** The vertices that a point, or the site within a line's end, has described. */
  readonly described = new Set<number>();
  private readonly ends: number[][] = [[], []];
  private readonly routes = new RoutesBuilder();
  private skipped = 0;
  private dots = 0;

  /** The vertices of `known` come first. */
  constructor(
    layers: readonly PlacedLayer[],
    options: ReadOptions,
    known?: Pick<Network, 'ids' | 'coordinates'>,
  ) {
    const builder = (this.builder = new NetworkBuilder(layers[0].file));
    this.siteAttributes = new ColumnsBuilder({ file: layers[0].file });
    const wanted = new Set<string>();
    for (let vertex = 0; known && vertex < known.ids.count; vertex++) {
      wanted.add(known.ids.at(vertex));
      this.vertexOf(known.ids.at(vertex));
      if (known.coordinates) this.place(vertex, [known.coordinates.x[vertex], known.coordinates.y[vertex]]);
    }
    const parts = layers.map((layer) => {
      const links = layer.features.filter(mayBeLink);
      const ends =
        links.length > 0 ? endNamesOf(layer, links, options, layer.metric, builder.notes) : undefined;
      for (const name of ends ?? [])
        for (const { properties } of links) wanted.add(idIn(properties[name]) ?? '');
      const isSparse = ends !== undefined && options.join === undefined && areSparse(links, ends);
      if (isSparse)
        builder.notes.push(
          say`${quotedList(ends)} leave most ends unnamed, so they count only where they name a site. If they are the ends, give ${option('join', 'names')}.`,
        );
      return { layer, links, ends, isSparse };
    });
    if (options.join === 'names' && !known && !parts.some(({ ends }) => ends))
      throw new InputError(
        say`found no names of ends for ${option('join', 'names')}; say which properties hold them with ${option('source')} and ${option('target')}`,
        { file: options.file },
      );
    wanted.delete('');
    const needsIds = known !== undefined || options.join === 'names';
    const shapeless = new Set<Feature>();
    for (const { layer, links, ends } of parts)
      this.readSites(layer, links, ends, wanted, shapeless, needsIds);
    const listed = builder.ids.count;
    for (const layer of layers) this.readAreas(layer);
    for (const { layer, links, ends, isSparse } of parts)
      for (const feature of links) if (!shapeless.has(feature)) this.readLink(layer, feature, ends, isSparse);
    const [source, target] = this.ends.map((ends) => Int32Array.from(ends));
    this.lines = { source, target, routes: this.routes.build() };
    this.takeNotes(options, known || listed === 0 ? builder.ids.count : listed);
  }

  private vertexOf(id: string): number {
    const vertex = this.builder.ids.intern(id);
    if (vertex === this.positions.x.length) this.place(vertex, []);
    return vertex;
  }

  private place(vertex: number, [x = NaN, y = NaN]: Path): void {
    this.positions.x[vertex] = x;
    this.positions.y[vertex] = y;
  }

  private describe(vertex: number, feature: Feature, layer: Layer, skipped: readonly string[]): void {
    this.described.add(vertex);
    copyProperties(
      feature,
      layer,
      { columns: this.siteAttributes, nested: this.builder.nested, row: vertex },
      skipped,
    );
  }

  /** A feature without a shape is a site, and goes into `shapeless`, if it has an id where a link would have ends. */
  private readSites(
    layer: PlacedLayer,
    links: readonly Feature[],
    ends: EndNames | undefined,
    wanted: ReadonlySet<string>,
    shapeless: Set<Feature>,
    needsIds: boolean,
  ): void {
    const isWritten = links.some(({ properties }) => ADDED in properties);
    const sites = layer.features.filter((feature) => {
      const { role, shape, properties } = feature;
      if (role || shape.lines.length > 0 || shape.points.length > 0)
        return role ? role === 'site' : shape.lines.length === 0;
      const id =
        shape.polygons.length > 0 || ends?.some((name) => idIn(properties[name]))
          ? undefined
          : idIn(properties.id);
      return id !== undefined && (isWritten || wanted.has(id)) && shapeless.add(feature);
    });
    const { key, matches } = keyOf(sites, wanted, layer.file);
    const idOf = ({ properties }: Feature): string | undefined =>
      key === undefined ? undefined : idIn(properties[key]);
    const namesakes = grouped(sites, idOf);
    for (const feature of sites) {
      const positions = feature.shape.points.map(layer.placed);
      const id = idOf(feature);
      // A name that several points have, such as "joint", is no id. Where it has to be one, `declare` refuses it.
      const isId = needsIds || feature.role !== undefined || namesakes.get(id)?.length === 1;
      const isNamed =
        id !== undefined && (positions.length === 0 || (isId && matches && (wanted.has(id) || key === 'id')));
      for (const position of positions.slice(Number(isNamed)))
        this.points.push({ ...this.looseSite(feature, layer, key), position });
      if (!isNamed) {
        if (positions.length === 0) this.skipped++;
        continue;
      }
      const vertex = this.vertexOf(id);
      this.builder.declare(id, feature.line);
      if (positions.length > 0) this.place(vertex, positions[0]);
      this.describe(vertex, feature, layer, key === 'id' ? [key] : []);
    }
  }

  private readAreas(layer: PlacedLayer): void {
    const features = layer.features.filter(({ shape }) => shape.polygons.length > 0);
    const { key } = keyOf(features, new Set(), layer.file);
    for (const feature of features) {
      const polygons = feature.shape.polygons
        .map((rings) => rings.filter(({ length }) => length >= 6).map(layer.placed))
        .filter(({ length }) => length > 0);
      if (polygons.length > 0) this.areas.push({ ...this.looseSite(feature, layer, key), polygons });
      else this.skipped++;
    }
  }

  /** @param key the property that holds its name */
  private looseSite(feature: Feature, layer: Layer, key?: string): Omit<Point, 'position'> {
    const name = key === undefined ? undefined : idIn(feature.properties[key]);
    return {
      name,
      describe: (vertex, id) =>
        this.describe(vertex, feature, layer, key === 'id' && id === name ? [key] : []),
    };
  }

  /** A feature that names an end is one link, whatever its parts. Otherwise each part is. */
  private readLink(
    layer: PlacedLayer,
    feature: Feature,
    names: readonly string[] = [],
    isSparse = false,
  ): void {
    const { properties, shape } = feature;
    const isSite = (end: unknown): boolean => isFields(end) || this.builder.ids.indexOf(idIn(end) ?? '') >= 0;
    // Lines that all end at "unknown" do not meet there.
    const isVoid = (end: unknown): boolean =>
      shape.lines.length > 0 &&
      (isSparse || (typeof end === 'string' && PLACEHOLDER.test(end))) &&
      !isSite(end);
    const ends = names.map((name) => (isVoid(properties[name]) ? undefined : properties[name]));
    const named = ends.filter((end) => idIn(end) !== undefined).length;
    const origin = {
      layer,
      feature,
      ends: isSparse ? names.filter((_, side) => ends[side] !== undefined) : names,
    };
    const parts = partsOf(shape);
    for (const point of shape.points)
      this.points.push({ ...this.looseSite(feature, layer), position: layer.placed(point) });
    if (parts.length === 0 && named < 2) return void this.skipped++;
    this.dots += shape.lines.filter(({ length }) => length < 4).length;
    for (const path of named > 0 ? [chained(parts)] : parts) {
      this.ends.forEach((vertices, side) => vertices.push(this.endAt(ends[side], layer)));
      this.routes.close(layer.placed(path));
      this.origins.push(origin);
    }
  }

  /** The Open Fibre Data Standard's GeoJSON has each span's whole nodes as its ends. */
  private endAt(end: unknown, layer: PlacedLayer): number {
    const id = idIn(end);
    if (id === undefined) return -1;
    const vertex = this.vertexOf(id);
    if (!isFields(end) || this.described.has(vertex)) return vertex;
    const shape = shapeOf(
      isFields(end.location) ? end.location : null,
      () => `the site ${quoted(id)}`,
      layer.file,
    );
    if (shape.points.length > 0) this.place(vertex, layer.placed(shape.points[0]));
    this.describe(vertex, { properties: end, shape }, layer, ['id', 'location']);
    return vertex;
  }

  private takeNotes(options: ReadOptions, listed: number): void {
    const { notes, ids } = this.builder;
    if (this.areas.length > 0 && !options.areas)
      notes.push(
        `Left out ${counted(this.areas.length, 'polygon')}, since only points and lines make a network.`,
      );
    if (this.dots > 0) notes.push(`Left out ${counted(this.dots, 'part')} of lines with a single position.`);
    if (this.skipped > 0)
      notes.push(`Left out ${counted(this.skipped, 'feature')} with neither a line nor two named ends.`);
    const missing = Array.from({ length: ids.count - listed }, (_, at) => ids.at(listed + at)).filter(
      (_, at) => !this.described.has(listed + at),
    );
    if (missing.length > 0)
      notes.push(
        `Added ${counted(missing.length, 'vertex', 'vertices')} that lines name but no point has: ${quotedList(missing, 5)}.`,
      );
  }
}
