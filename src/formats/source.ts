import type { Network } from '../model/network.js';
import type { RunOptions } from '../model/run.js';
import { option, optionsIn, say, type Message } from '../text/message.js';
import { counted, quotedList } from '../text/words.js';
import type { Layers } from './geo/layer.js';

export const FORMATS = [
  'csv',
  'tsv',
  'edgelist',
  'adjlist',
  'matrix',
  'xlsx',
  'gml',
  'graphml',
  'gexf',
  'dot',
  'pajek',
  'dimacs',
  'stp',
  'steiner',
  'tsplib',
  'metis',
  'mtx',
  'sndlib',
  'graph6',
  'json',
  'geojson',
  'kml',
  'shapefile',
  'geopackage',
  'ofds',
  'osm',
  'epanet',
  'matpower',
  'pandapower',
  'tntp',
] as const;

export type Format = (typeof FORMATS)[number];

/** A file's content, perhaps gzipped, or its text. */
export type Content = Uint8Array | ArrayBuffer | string;

export interface FileOptions {
  /** The file's name, for messages. Its extension breaks ties when the content fits two formats. */
  readonly file?: string;
  /** The encoding of a file that is not Unicode, such as `windows-1250`. */
  readonly encoding?: string;
  /** Whether a table's first row names its columns. Detected by default. */
  readonly header?: boolean;
  /** A workbook's sheet, or the layers of a GeoPackage or an archive, by name or by position from 1. */
  readonly sheet?: string | number;
}

/** A further file of one network. */
export interface FurtherFile {
  readonly content: Content;
  /** Its name, which also tells which .shp a .shx, .dbf, .prj or .cpg belongs to. */
  readonly file?: string;
}

export interface MapOptions {
  /** The coordinate system, whatever the file says: a code such as `EPSG:4326`, a PROJ string, WKT, or `planar`. */
  readonly crs?: string;
  /** Whether lines meet by the `names` of their ends or by `place`. By default the drawing checks the names. */
  readonly join?: 'names' | 'place';
  /** Ends without names meet within this many metres, 1 by default. When it is given, so do near misses with names. */
  readonly snap?: number;
  /** Whether an end or a point on the middle of a line joins it there. */
  readonly split?: boolean;
  /** Whether lines also meet at every vertex that they share. */
  readonly junctions?: boolean;
  /** Whether each polygon is a site, at which the lines that end inside it meet. */
  readonly areas?: boolean;
  /** More files of links or sites that make one network with this one, and those that go with a .shp. */
  readonly with?: readonly FurtherFile[];
  /** With ways, or an empty list in their place, a file of sites alone is a network without links. */
  readonly along?: readonly unknown[];
}

export interface ReadOptions extends FileOptions, MapOptions, Pick<RunOptions, 'onProgress' | 'signal'> {
  /** Only these links exist: `ATTR=A,B`, `ATTR!=A,B` or `ATTR=*`. Of OpenStreetMap no other ways are read. */
  readonly only?: string;
  /** One of `FORMATS`, or a usual extension of one. Detected from the content by default. */
  readonly format?: string;
  /** The column of a table that holds one end of each link, by name or by position from 1. */
  readonly source?: string | number;
  /** The column that holds the other end. */
  readonly target?: string | number;
}

/** What a reader gets. */
export interface Source extends ReadOptions {
  /** Valid UTF-8 without a byte-order mark, unless the file is a zip archive or of a binary format. */
  readonly bytes: Uint8Array;
  /** Whether it is a zip archive, as a workbook is. */
  readonly zipped: boolean;
  /** Set when the user has named the format. */
  readonly format?: Format;
}

/** A network, or a map whose lines have yet to be joined into one. */
export type Part = Network | Layers;

export type Reader = (source: Source) => Part[] | Promise<Part[]>;

/** The files that netbrace reads beside a .shp. */
export const COMPANIONS = ['shx', 'dbf', 'prj', 'cpg'] as const;
/** What SQLite adds to the name of a database, for the files that hold unfinished changes. */
export const JOURNALS = ['-wal', '-journal'] as const;

/** The name of the file that this one goes with, if it is a part of a shapefile or a journal of a database. */
export function ownerOf(file = ''): string | undefined {
  const owner = file
    .replace(/\.(dbf|prj|cpg|shx|sbn|sbx|qix|qmd|qpj|shp\.xml)$/i, '.shp')
    .replace(/(\.\w+)-(wal|shm|journal)$/, '$1');
  return owner === file ? undefined : owner;
}

export function isCompanion(file?: string): boolean {
  return ownerOf(file) !== undefined;
}

export function goesWith(companion: string, owner: string): boolean {
  return ownerOf(companion)?.toLowerCase() === owner.toLowerCase().replace(/\.gz$/, '');
}

export function extensionOf(file = ''): string {
  return /\.([a-z0-9]+)$/.exec(file.toLowerCase().replace(/\.gz$/, ''))?.[1] ?? '';
}

export function describeLeftOut(names: readonly string[], noun: string, plural?: string): string | false {
  return names.length > 0 && `Left out ${counted(names.length, noun, plural)}: ${quotedList(names, 30)}.`;
}

/** Without the notes on which sheets or layers were chosen, for a reader that takes all. */
export function withoutSheetChoice(notes: readonly Message[]): Message[] {
  return notes.filter((note) => !optionsIn(note).includes('sheet'));
}

/** A written network is checked with the flags of its input, whose columns it does not share. */
export const WRITTEN_NOTE = say`netbrace wrote this file, so ${option('source')}, ${option('target')} and ${option('header', false)} do not apply to it.`;

/** A test runs each command that an error advises. GeoJSON would take only one layer. */
export const BY_GDAL = 'convert it with "ogr2ogr network.gpkg FILE"';

export function asksToJoin({ join, snap, split, junctions, areas }: MapOptions): boolean {
  return join === 'place' || snap !== undefined || Boolean(split || junctions || areas);
}
