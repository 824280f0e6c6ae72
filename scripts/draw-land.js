/** Writes src/geometry/land-rows.ts from Natural Earth's land. src/geometry/sea.ts describes the grid and its encoding. */
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { URL } from 'node:url';
import { geoEquirectangular, geoPath } from 'd3-geo';
import { feature } from 'topojson-client';

const CELLS_PER_DEGREE = 20;
const SHIFT = 1 / Math.PI;
const [FIRST_DIGIT, BASE] = [40, 26];
const [COLUMNS, ROWS] = [360 * CELLS_PER_DEGREE, 180 * CELLS_PER_DEGREE];

const atlas = JSON.parse(readFileSync(createRequire(import.meta.url).resolve('world-atlas/land-50m.json')));
const crossings = Array.from({ length: ROWS }, () => []);
const projection = geoEquirectangular()
  .scale(COLUMNS / (2 * Math.PI))
  .translate([COLUMNS / 2 - SHIFT, ROWS / 2 - SHIFT])
  .precision(0);

// The coast crosses the middle of a row at these places, in cells.
let first, last;
const lineTo = (x, y) => {
  const [top, bottom] = [Math.min(y, last[1]), Math.max(y, last[1])];
  for (let row = Math.ceil(top - 0.5); row + 0.5 < bottom; row++) {
    crossings[row]?.push(x + ((last[0] - x) * (row + 0.5 - y)) / (last[1] - y));
  }
  last = [x, y];
};
const pen = { moveTo: (x, y) => (first = last = [x, y]), lineTo, closePath: () => lineTo(...first) };
geoPath(projection, pen)(feature(atlas, atlas.objects.land));

const rows = crossings.map((row) => {
  const changes = [];
  for (const column of row.sort((a, b) => a - b).map((x) => Math.max(0, Math.round(x)))) {
    if (changes.at(-1) === column) changes.pop();
    else changes.push(column);
  }
  return changes.map((column, index) => written(column - (changes[index - 1] ?? 0))).join('');
});

function written(number) {
  const digits = [FIRST_DIGIT + (number % BASE)];
  while ((number = Math.floor(number / BASE)) > 0) digits.unshift(FIRST_DIGIT + BASE + (number % BASE));
  return String.fromCharCode(...digits);
}

writeFileSync(
  new URL('../src/geometry/land-rows.ts', import.meta.url),
  '// Written by scripts/draw-land.js. Made with Natural Earth (naturalearthdata.com), which is in the public domain.\n' +
    `export const LAND_ROWS: string =\n  '${rows.join(' ')}';\n`,
);
