/** Geometries as well-known text (OGC Simple Features), with PostGIS's `SRID=4326;` before them. */
import { InputError, type Place } from '../../model/errors.js';
import { numberOf, plainName, type Columns } from '../../network/attributes.js';
import { quoted } from '../../text/words.js';
import { followArcs } from './arcs.js';
import { emptyShape, type Path, type Shape } from './layer.js';

const OPENING =
  /^\s*(?:SRID=(\d+);\s*)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|COMPOUNDCURVE|CIRCULARSTRING|CURVEPOLYGON)\s*(?:ZM?|M)?\s*(?:\(|EMPTY\s*$)/i;

export function isWkt(value: unknown): value is string {
  return typeof value === 'string' && OPENING.test(value.slice(0, 100));
}

export function namesGeometry(heading: string): boolean {
  return /^(wkt|(the|wkt)?geom(etry)?(wkt)?|shape|spans0route)$/.test(plainName(heading));
}

/** The name of the attribute that has a geometry among its first values. */
export function findWktColumn(columns: Columns): string | undefined {
  for (const [name, column] of columns) {
    for (let row = 0, tried = 0; row < column.length && tried < 5; row++) {
      if (isWkt(column[row])) return name;
      if ((column[row] ?? '') !== '') tried++;
    }
  }
  return undefined;
}

/** PostGIS writes 0 for a system that it does not know. */
export function wktSystem(text: string): string | undefined {
  const code = Number(OPENING.exec(text.slice(0, 100))?.[1]);
  return code > 0 ? `EPSG:${code}` : undefined;
}

export function wktShape(text: string, place: Place, owner = 'this row'): Shape {
  const fail = (reason: string): never => {
    throw new InputError(`${owner} has the geometry ${quoted(text)}, ${reason}`, place);
  };
  if (!isWkt(text)) fail('which is not WKT');
  const shape = emptyShape();
  /** The type of each open bracket. */
  const types: string[] = [];
  let type = '';
  /** How many brackets were open when the last polygon began. */
  let polygonDepth = -1;
  for (const [token] of text.slice(text.indexOf(';') + 1).matchAll(/[(),]|[a-z]+|[^\s(),a-z][^()]*/gi)) {
    if (token === '(') {
      const outer = types.at(-1) ?? '';
      const isWithinPolygon = polygonDepth >= 0 && types.length > polygonDepth;
      if (!isWithinPolygon)
        polygonDepth =
          /^(CURVE)?POLYGON/.test(type) || /^MULTI(POLYGON|SURFACE)/.test(outer) ? types.length : -1;
      if (polygonDepth === types.length) shape.polygons.push([]);
      else if (isWithinPolygon && types.length === polygonDepth + 1) shape.polygons.at(-1)?.push([]);
      if (type === 'COMPOUNDCURVE' && outer !== type && polygonDepth < 0) shape.lines.push([]);
      types.push(type);
    } else if (token === ')') type = types.pop() ?? fail('whose brackets do not match');
    else if (/^[a-z]/i.test(token)) {
      if (isWkt(`${token}(`)) type = token.toUpperCase();
      else if (!/^(ZM?|M|EMPTY)$/i.test(token)) fail(`with the unknown word ${quoted(token)}`);
    } else if (token === ',') type = types.at(-1) ?? '';
    else {
      const given = pathOf(token, /,/, /\s+/) ?? fail('in which a position is not two numbers');
      const path = type === 'CIRCULARSTRING' ? followArcs(given) : given;
      const isRing = types.some((outer) => /POLYGON|SURFACE/.test(outer));
      if (isRing || types.includes('COMPOUNDCURVE')) {
        const whole =
          (isRing ? shape.polygons.at(-1) : shape.lines)?.at(-1) ?? fail('whose polygon has no ring');
        const goesOn = whole.at(-2) === path[0] && whole.at(-1) === path[1];
        for (const value of path.slice(goesOn ? 2 : 0)) whole.push(value);
      } else if (!type.includes('POINT')) shape.lines.push(path);
      else for (let at = 0; at < path.length; at += 2) shape.points.push(path.slice(at, at + 2));
    }
    if (types.length > 10) fail('which is nested too deeply');
  }
  if (types.length > 0) fail('which is cut off');
  return shape;
}

/** The first two numbers of each position in a list; undefined where they are not numbers. */
export function pathOf(text: string, betweenPositions: RegExp, betweenNumbers: RegExp): Path | undefined {
  const path: Path = [];
  for (const position of text.trim().split(betweenPositions)) {
    const [x, y] = position.trim().split(betweenNumbers, 2);
    path.push(numberOf(x), numberOf(y));
  }
  return path.every(Number.isFinite) ? path : undefined;
}

export function wktLine(path: Path): string {
  return `LINESTRING (${path.map((value, at) => `${at === 0 ? '' : at % 2 ? ' ' : ', '}${value}`).join('')})`;
}
