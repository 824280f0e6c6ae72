/** GeoJSON (RFC 7946), with the `crs` member of its 2008 edition, also as one feature a line. */
import { InputError } from '../../model/errors.js';
import type { AttributeValue } from '../../model/network.js';
import { COORDINATE_KIND, numberOf } from '../../network/attributes.js';
import { checkLimit } from '../../network/limits.js';
import { isFields, type Fields } from '../../network/shapes.js';
import { formatted, quoted } from '../../text/words.js';
import { emptyShape, type Feature, type Layer, type Path, type Shape } from './layer.js';

export function geoJsonLayer(documents: readonly unknown[], file?: string): Layer {
  const top = documents.find(isFields) ?? {};
  const listed = documents.flat().flatMap((document): unknown => {
    if (!isFields(document) || document.type !== 'FeatureCollection') return [document];
    if (Array.isArray(document.features)) return document.features;
    throw new InputError('this FeatureCollection has no list of "features"', { file });
  });
  checkLimit('features in a layer', listed.length, { file });
  const features = listed.map((feature, index) =>
    featureOf(feature, () => `feature ${formatted(index + 1)}`, file),
  );
  const attributes = scalarsOf(isFields(top.netbrace) ? top.netbrace : {});
  const kind = attributes.get(COORDINATE_KIND);
  return {
    file,
    features,
    attributes,
    name: typeof top.name === 'string' ? top.name : undefined,
    crs: kind === 'planar' || kind === 'drawing' ? kind : (crsOf(top.crs) ?? 'WGS 84'),
  };
}

export function scalarsOf(fields: Fields): Map<string, AttributeValue> {
  return new Map(
    Object.entries(fields).filter(([, value]) => typeof value !== 'object') as [string, AttributeValue][],
  );
}

function crsOf(crs: unknown): string | undefined {
  if (typeof crs === 'string') return crs;
  if (!isFields(crs) || !isFields(crs.properties)) return undefined;
  const { name, code, href } = crs.properties;
  return [name, code, href]
    .find((value) => typeof value === 'string' || typeof value === 'number')
    ?.toString();
}

function featureOf(feature: unknown, owner: () => string, file?: string): Feature {
  if (!isFields(feature)) throw new InputError(`${owner()} is not an object`, { file });
  if (feature.type !== 'Feature' && !('geometry' in feature))
    return { properties: {}, shape: shapeOf(feature, owner, file) };
  const properties = isFields(feature.properties) ? feature.properties : {};
  return {
    properties:
      feature.id === undefined || 'id' in properties ? properties : { id: feature.id, ...properties },
    shape: shapeOf(feature.geometry, owner, file),
  };
}

/** `owner` names the geometry's place in messages. */
export function shapeOf(geometry: unknown, owner: () => string, file?: string): Shape {
  const fail = (reason: string): never => {
    throw new InputError(`${owner()} ${reason}`, { file });
  };
  const listOf = (value: unknown): unknown[] =>
    Array.isArray(value)
      ? value
      : fail('has a geometry whose coordinates are not lists, nested as its type asks');
  const pathOf = (positions: unknown): Path => {
    const list = listOf(positions);
    const path: Path = new Array<number>(2 * list.length);
    for (let at = 0; at < path.length; at++) {
      path[at] = numberOf(listOf(list[at >> 1])[at & 1]);
      if (!Number.isFinite(path[at]))
        fail(`has the position ${quoted(JSON.stringify(list[at >> 1]))}, which is not two numbers`);
    }
    return path;
  };
  const shape = emptyShape();
  const parts = [geometry];
  for (const part of parts) {
    if (part === null || part === undefined) continue;
    if (!isFields(part)) return fail('has a geometry that is not an object');
    const { type, coordinates } = part;
    if (type === 'GeometryCollection') for (const inner of listOf(part.geometries)) parts.push(inner);
    else if (type === 'Polygon') shape.polygons.push(listOf(coordinates).map(pathOf));
    else if (type === 'MultiPolygon')
      for (const rings of listOf(coordinates)) shape.polygons.push(listOf(rings).map(pathOf));
    else if (typeof type !== 'string' || !/^(Multi)?(Point|LineString)$/.test(type))
      fail(
        `has a geometry of the unknown type ${quoted(typeof type === 'object' ? JSON.stringify(type) : type)}`,
      );
    else {
      for (const member of type.startsWith('Multi') ? listOf(coordinates) : [coordinates]) {
        if (listOf(member).length === 0) continue;
        if (type.endsWith('Point')) shape.points.push(pathOf([member]));
        else shape.lines.push(pathOf(member));
      }
    }
  }
  return shape;
}
