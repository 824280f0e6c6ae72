import type { Network } from '../model/network.js';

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
  'metis',
  'mtx',
  'sndlib',
  'graph6',
  'json',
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
  /** A workbook's sheet, by name or by position from 1. */
  readonly sheet?: string | number;
}

export interface ReadOptions extends FileOptions {
  /** One of `FORMATS`, or a usual extension of one. Detected from the content by default. */
  readonly format?: string;
  /** The column of a table that holds one end of each link, by name or by position from 1. */
  readonly source?: string | number;
  /** The column that holds the other end. */
  readonly target?: string | number;
}

/** What a reader gets. */
export interface Source extends ReadOptions {
  /** Valid UTF-8 without a byte-order mark, unless the file is a workbook. */
  readonly bytes: Uint8Array;
  /** Whether it is a zip archive, as a workbook is. */
  readonly zipped: boolean;
  /** Set when the user has named the format. */
  readonly format?: Format;
}

export type Reader = (source: Source) => Network[] | Promise<Network[]>;

export function extensionOf(file = ''): string {
  return /\.([a-z0-9]+)$/.exec(file.toLowerCase().replace(/\.gz$/, ''))?.[1] ?? '';
}

/** A written network is checked with the flags of its input, whose columns it does not share. */
export const WRITTEN_NOTE =
  'netbrace wrote this file, so --source, --target and --no-header do not apply to it.';
