/** SQLite, as WebAssembly that loads when a file needs it. `#sqlite` is sql.js: see scripts/wasm-modules.js. */
import type { Database, SqlJsStatic, SqlValue, Statement } from 'sql.js';
import { describeError, InputError, NetbraceError } from '../model/errors.js';
import { checkLimit, LIMITS } from '../network/limits.js';
import { quoted } from '../text/words.js';

export type Value = SqlValue | bigint;

/** A database holds its values unpacked, but for the defaults of columns that were added later. */
const MOST_EXPANSION = 20;

let loading: Promise<SqlJsStatic> | undefined;

/** Runs `work` on a database in memory: a copy of `bytes`, or a new one. */
export async function withDatabase<Result>(
  bytes: Uint8Array | undefined,
  work: (database: Database) => Result,
): Promise<Result> {
  loading ??= import('#sqlite').then((module) => module.default());
  const sqlite = await loading.catch((cause: unknown) => {
    loading = undefined;
    throw new InputError(
      `a GeoPackage needs SQLite, whose WebAssembly did not load: ${describeError(cause)}`,
    );
  });
  const database = new sqlite.Database(bytes);
  try {
    return work(database);
  } finally {
    database.close();
  }
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export interface TableColumn {
  readonly name: string;
  readonly type: string;
  readonly isKey: boolean;
  /** Whether its values are worked out by an expression, rather than stored. */
  readonly isComputed: boolean;
}

/**
 * Reads what the tables of an untrusted database store. None of its own SQL is run: views, virtual tables and computed
 * columns are not read, and nothing is written that would fire a trigger.
 */
export class StoredTables {
  /** Of its tables and views. */
  readonly names: string[] = [];
  private readonly isStored = new Map<string, boolean>();
  /** How many more bytes may be read. Damaged pages can lead to the same rows again and again. */
  private allowance: number;

  constructor(
    private readonly database: Database,
    size: number,
    private readonly file?: string,
  ) {
    this.allowance = MOST_EXPANSION * size;
    const query =
      "SELECT name, substr(sql, 1, 13) FROM sqlite_master WHERE lower(type) NOT IN ('index', 'trigger')";
    for (const [name, sql] of this.select(query)) {
      const key = String(name).toLowerCase();
      this.isStored.set(key, !this.isStored.has(key) && /^CREATE TABLE\b/i.test(String(sql)));
      this.names.push(String(name));
    }
  }

  has(table: string): boolean {
    return this.isStored.has(table.toLowerCase());
  }

  stores(table: string): boolean {
    return this.isStored.get(table.toLowerCase()) === true;
  }

  columnsOf(table: string): TableColumn[] {
    if (!this.stores(table)) this.refuse(`it has no table ${quoted(table)}`);
    return Array.from(
      this.select(`PRAGMA table_xinfo(${quoteName(table)})`),
      ([, name, type, , , key, hidden]) => ({
        name: String(name),
        type: String(type).toUpperCase(),
        isKey: Number(key) > 0,
        isComputed: Number(hidden) === 2,
      }),
    );
  }

  /** The values of some columns that are not computed. */
  rowsOf(table: string, columns: readonly TableColumn[]): Iterable<Value[]> {
    const from = `FROM ${quoteName(table)} NOT INDEXED`;
    const [[count]] = this.select(
      `SELECT count(*) FROM (SELECT 1 ${from} LIMIT ${LIMITS['features in a layer'] + 1})`,
    );
    checkLimit('features in a layer', Number(count), { file: this.file });
    checkLimit('values', Number(count) * columns.length, { file: this.file });
    return this.select(`SELECT ${columns.map(({ name }) => quoteName(name)).join()} ${from}`);
  }

  /** The rows of a small table, by their columns' names in lower case. */
  recordsOf(table: string): Partial<Record<string, Value>>[] {
    const columns = this.columnsOf(table).filter(({ isComputed }) => !isComputed);
    return Array.from(this.rowsOf(table, columns), (row) =>
      Object.fromEntries(columns.map(({ name }, at) => [name.toLowerCase(), row[at]])),
    );
  }

  refuse(cause: string): never {
    throw new InputError(`this database is damaged or cut off: ${cause}`, { file: this.file });
  }

  private *select(query: string): Iterable<Value[]> {
    try {
      // The package's types lack the setting that keeps all digits of long integers.
      const statement = this.database.prepare(query) as Statement & {
        get(_: null, settings: object): Value[];
      };
      while (statement.step()) {
        const row = statement.get(null, { useBigInt: true });
        for (const value of row) {
          const size = typeof value === 'string' || value instanceof Uint8Array ? value.length : 0;
          checkLimit('bytes in one value', size, { file: this.file });
          this.allowance -= 1 + size;
        }
        if (this.allowance < 0) this.refuse('its tables give more than the file can hold');
        yield row;
      }
      statement.free();
    } catch (error) {
      if (error instanceof NetbraceError) throw error;
      this.refuse(`SQLite says ${quoted(describeError(error))}`);
    }
  }
}
