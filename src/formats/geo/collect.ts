/** Reads the features of layers into vertices and lines, as far as names tell. */
import type { Network } from '../../model/network.js';
import { ADDED, ColumnsBuilder } from '../../network/attributes.js';
import { NetworkBuilder } from '../../network/builder.js';
import { isFields } from '../../network/shapes.js';
import { counted, quoted, quotedList } from '../../text/words.js';
import type { ReadOptions } from '../source.js';
import type { PlacedLayer } from './common-system.js';
import { endNamesOf, type EndNames } from './ends.js';
import { shapeOf } from './geojson.js';
import type { Feature, Layer, Path } from './layer.js';
import { copyProperties, idIn, keyOf } from './properties.js';
import { chained, RoutesBuilder, uncut, type Lines, type Positions } from './routes.js';

/** The feature that a line came from. */
export interface Origin {
  readonly layer: PlacedLayer;
  readonly feature: Feature;
  readonly ends?: EndNames;
}

/** A point that no line names. */
export interface LoosePoint {
  readonly layer: Layer;
  readonly feature: Feature;
  readonly key?: string;
  readonly position: Path;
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
  readonly loosePoints: LoosePoint[] = [];
  /** The vertices that a point, or the site within a line's end, has described. */
  readonly described = new Set<number>();
  private readonly ends: number[][] = [[], []];
  private readonly routes = new RoutesBuilder();
  private skipped = 0;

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
      return { layer, links, ends };
    });
    wanted.delete('');
    const shapeless = new Set<Feature>();
    for (const { layer, links, ends } of parts) this.readSites(layer, links, ends, wanted, shapeless);
    const listed = builder.ids.count;
    for (const { layer, links, ends } of parts)
      for (const feature of links) if (!shapeless.has(feature)) this.readLink({ layer, feature, ends });
    const [source, target] = this.ends.map((ends) => Int32Array.from(ends));
    this.lines = { source, target, routes: this.routes.build() };
    this.takeNotes(layers, known || listed === 0 ? builder.ids.count : listed);
  }

  vertexOf(id: string): number {
    const vertex = this.builder.ids.intern(id);
    if (vertex === this.positions.x.length) this.place(vertex, []);
    return vertex;
  }

  place(vertex: number, [x = NaN, y = NaN]: Path): void {
    this.positions.x[vertex] = x;
    this.positions.y[vertex] = y;
  }

  describe(vertex: number, feature: Feature, layer: Layer, skipped: readonly string[]): void {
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
    for (const feature of sites) {
      const positions = feature.shape.points.map(layer.placed);
      const id = key === undefined ? undefined : idIn(feature.properties[key]);
      const isNamed =
        id !== undefined && (positions.length === 0 || (matches && (wanted.has(id) || key === 'id')));
      if (!isNamed) {
        for (const position of positions) this.loosePoints.push({ layer, feature, key, position });
        continue;
      }
      const vertex = this.vertexOf(id);
      this.builder.declare(id, feature.line);
      if (positions.length > 0) this.place(vertex, positions[0]);
      this.describe(vertex, feature, layer, key === 'id' ? [key] : []);
    }
  }

  /** A feature that names an end is one link, whatever its parts. Otherwise each part is. */
  private readLink(origin: Origin): void {
    const { layer } = origin;
    const { properties, shape } = origin.feature;
    // Lines that all end at "unknown" do not meet there.
    const isPlaceholder = (end: unknown): boolean =>
      shape.lines.length > 0 &&
      typeof end === 'string' &&
      PLACEHOLDER.test(end) &&
      this.builder.ids.indexOf(end) < 0;
    const ends =
      origin.ends?.map((name) => (isPlaceholder(properties[name]) ? undefined : properties[name])) ?? [];
    const named = ends.filter((end) => idIn(end) !== undefined).length;
    const parts = uncut(shape.lines).filter((path) => path.length >= 4);
    if (parts.length === 0 && named < 2) return void this.skipped++;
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

  private takeNotes(layers: readonly Layer[], listed: number): void {
    const { notes, ids } = this.builder;
    const areas = layers.reduce(
      (sum, { features }) => sum + features.filter(({ shape }) => shape.polygons.length > 0).length,
      0,
    );
    if (areas > 0)
      notes.push(`Left out ${counted(areas, 'polygon')}, since only points and lines make a network.`);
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
