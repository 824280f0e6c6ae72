declare module 'proj4js-definitions' {
  /** Each EPSG code with its PROJ string. */
  const definitions: [code: string, definition: string][];
  export default definitions;
}
