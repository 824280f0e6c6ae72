import {
  accessSync,
  closeSync,
  constants,
  createReadStream,
  fchmodSync,
  fstatSync,
  lstatSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type BigIntStats,
} from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { Folder } from '../command/input.js';
import { COMPANIONS, isCompanion, JOURNALS } from '../formats/source.js';
import { InputError, NetbraceError, OptionError, type Place } from '../model/errors.js';
import { checkLimit } from '../network/limits.js';
import { causeOf } from './terminal.js';

export const STANDARD_INPUT = '-';

export const DISK: Folder = { nameOf, readBytes, withCompanions };

/** What messages call a file. */
export function nameOf(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}

let standardInputRead = false;

export async function readBytes(path: string): Promise<Uint8Array> {
  if (path === STANDARD_INPUT && standardInputRead)
    throw new OptionError('only one file can be standard input');
  standardInputRead ||= path === STANDARD_INPUT;
  const place = { file: nameOf(path) };
  try {
    if (path === STANDARD_INPUT) return await drained(process.stdin, place);
    const stat = statSync(path);
    if (!stat.isFile()) return await drained(createReadStream(path), place);
    checkLimit('bytes', stat.size, place);
    return readFileSync(path);
  } catch (error) {
    throw error instanceof NetbraceError ? error : new InputError(`cannot be read: ${causeOf(error)}`, place);
  }
}

/** The paths, each followed by the files beside it that go with it. */
export function withCompanions(paths: readonly string[]): string[] {
  return paths.flatMap((path) => [path, ...companionsOf(path)]);
}

function companionsOf(path: string): string[] {
  const stem = /^(.*)\.shp$/i.exec(path)?.[1];
  if (stem === undefined) return journalsOf(path);
  return COMPANIONS.flatMap(
    (extension) => [extension, extension.toUpperCase()].map((each) => `${stem}.${each}`).find(isFile) ?? [],
  );
}

function journalsOf(path: string): string[] {
  return JOURNALS.map((suffix) => path + suffix).filter((journal) => isCompanion(journal) && isFile(journal));
}

/** A file of `--with` that a plan names: where it was then, or else beside the network. */
export function foundAgain(path: string, network: string, flag: string): string {
  const found = [path, join(dirname(network), basename(path))].find(isFile);
  if (found !== undefined) return found;
  throw new OptionError(
    `the plan was made --${flag} ${path}, which is not there now; give it with --${flag}`,
  );
}

function isFile(path: string): boolean {
  return path !== STANDARD_INPUT && statOf(path)?.isFile() === true;
}

/** A pipe does not tell its size, and may never end. */
async function drained(stream: AsyncIterable<Buffer>, place: Place): Promise<Uint8Array> {
  const chunks = [];
  let size = 0;
  for await (const chunk of stream) {
    checkLimit('bytes', (size += chunk.length), place);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}

/** Refuses, before any work is done, a path that cannot be written, is given twice, or is an input under any name. */
export function guardOutputs(paths: readonly string[], inputs: readonly string[]): void {
  const read = withCompanions(inputs);
  for (const path of paths) guardOutput(path, read);
  const targets = paths.map(targetOf);
  const twice = paths.find((_, at) => targets.indexOf(targets[at]) < at);
  if (twice !== undefined) throw new OptionError(`-o names the file ${twice} twice`);
}

function guardOutput(path: string, inputs: readonly string[]): void {
  const existing = statOf(path);
  const isSame = (input: string): boolean => {
    const stat = statOf(input);
    return stat !== undefined && stat.dev === existing?.dev && stat.ino === existing.ino;
  };
  if (inputs.some(isSame)) throw new OptionError(`-o ${path} would overwrite an input; choose another name`);
  if (existing && !existing.isFile()) throw new OptionError(`cannot write ${path}: it is not a regular file`);
  // SQLite would apply the old file's changes to the new one.
  for (const journal of journalsOf(path))
    throw new OptionError(
      `cannot write ${path}: ${journal} shows that it is in use; close it, or choose another name`,
    );
  writing(path, () => {
    if (existing) accessSync(path, constants.W_OK);
    accessSync(dirname(targetOf(path)), constants.W_OK);
  });
}

/** Where a path leads, though the file at the end of its links may not exist yet. */
function targetOf(path: string): string {
  let target = path;
  for (let links = 0; links < 40; links++) {
    target = join(realpathSync.native(dirname(target)), basename(target));
    if (!lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return target;
    const next = readlinkSync(target);
    target = isAbsolute(next) ? next : `${dirname(target)}/${next}`;
  }
  throw new OptionError(`cannot write ${path}: its symbolic links run in a circle`);
}

function statOf(path: string): BigIntStats | undefined {
  try {
    return path === STANDARD_INPUT ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** The file gets all of the content or stays as it was. A link to it, and its permissions, are kept. */
export function writeAtomically(path: string, content: string | Iterable<string | Uint8Array>): void {
  writing(path, () => {
    const existing = statOf(path);
    const target = targetOf(path);
    const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}.tmp`);
    const descriptor = openSync(draft, 'wx', existing ? Number(existing.mode) & 0o777 : 0o666);
    try {
      try {
        // The mask of the process has had its say in the mode so far.
        if (existing) fchmodSync(descriptor, Number(existing.mode) & 0o777);
        for (const chunk of typeof content === 'string' ? [content] : content)
          writeFileSync(descriptor, chunk);
      } finally {
        closeSync(descriptor);
      }
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

function writing(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    if (error instanceof NetbraceError || !(error instanceof Error && 'syscall' in error)) throw error;
    throw new OptionError(`cannot write ${path}: ${causeOf(error)}`);
  }
}
