/** The library's readers. */
import * as files from '../formats/read.js';
import * as tables from '../formats/tables.js';
import { libraryCall } from './option-words.js';

/** The one network in a file. */
export const readNetwork: typeof files.readNetwork = (...given) =>
  libraryCall(() => files.readNetwork(...given));

/** Every network in a file; most hold one. */
export const readNetworks: typeof files.readNetworks = (...given) =>
  libraryCall(() => files.readNetworks(...given));

/** The network with the labels, coordinates and other columns of a table of vertices, or of a map's points. */
export const joinNodes: typeof tables.joinNodes = (...given) => libraryCall(() => tables.joinNodes(...given));

/** Rows `source,target`, with optional `cost` and `max`. */
export const readCandidates: typeof tables.readCandidates = (...given) =>
  libraryCall(() => tables.readCandidates(...given));

/** Rows `source,target`, for `build` and `ban`. */
export const readPairs: typeof tables.readPairs = (...given) => libraryCall(() => tables.readPairs(...given));

/** Rows `source,target,k`, or rows `vertex,k`. */
export const readDemands: typeof tables.readDemands = (...given) =>
  libraryCall(() => tables.readDemands(...given));

/** Rows `group,site` or `group,source,target`; or the polygons of GeoJSON, KML, a shapefile or a column of WKT. */
export const readRisks: typeof tables.readRisks = (...given) => libraryCall(() => tables.readRisks(...given));
