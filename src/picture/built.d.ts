// Modules that scripts/build-web.js writes, and that "imports" in package.json points to.

/** Natural Earth's countries and lakes at 1:50 million. */
declare module '#atlas' {
  import type { GeometryCollection, Topology } from 'topojson-specification';
  const atlas: Topology<{ land: GeometryCollection; countries: GeometryCollection }>;
  export default atlas;
  export const lakes: GeoJSON.MultiPolygon;
}

/** The bundled script and style sheet of the HTML file. */
declare module '#report-page' {
  export const script: string;
  export const style: string;
  /** Their digests, as a Content-Security-Policy names them. */
  export const scriptHash: string;
  export const styleHash: string;
}
