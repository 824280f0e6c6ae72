/**
 * The work and its scenarios as one zip archive. `work.json` says all that the workbench needs. Beside it are the files,
 * the plans, and for each piece of work the file of options with which the command does the same.
 */
import { strToU8, zipSync, type Zippable } from 'fflate';
import { FILE_KEYS, readFlags } from '../../../src/command/options-file.js';
import { Zip } from '../../../src/formats/zip.js';
import { InputError, NetbraceError } from '../../../src/model/errors.js';
import { JOBS, OPTIONS, type Job } from '../../../src/options/table.js';
import { validateRequirement, validateValues } from '../../../src/options/validate.js';
import { DEFINITIONS, requirementsIn, SWITCHES } from '../../../src/requirements/list.js';
import {
  arrayOf,
  check,
  fields,
  isObject,
  mismatch,
  oneOf,
  optional,
  rows,
  TEXT,
} from '../../../src/schema/schema.js';
import { baseName } from '../../../src/text/words.js';
import type { Calls } from '../protocol.js';
import { hasNetwork, toCommandLine } from '../work/command.js';
import { ROLES, type Role } from '../work/roles.js';
import { keyOf, newStamp, type HeldFile, type Project, type Settings, type Work } from '../work/work.js';
import { tryParseJson } from '../../../src/text/json.js';
import type { TaskReader } from './task.js';

const MANIFEST = 'work.json';
const [FORMAT, VERSION] = ['netbrace work', 1];
/** In bytes. A larger file of JSON is a network. */
const LONGEST_OPTIONS = 1e6;

interface SavedWork extends Pick<Work, 'requirement' | 'settings' | 'excluded'> {
  readonly job: Job;
  readonly files: readonly { readonly path: string; readonly role: Role }[];
  readonly plan?: string;
  /** For people. */
  readonly command?: string;
}

interface Manifest {
  readonly format: string;
  readonly version: number;
  readonly work: SavedWork;
  readonly scenarios: readonly {
    readonly name: string;
    readonly headline: string;
    readonly work: SavedWork;
  }[];
}

const isValue = (value: unknown): boolean => typeof value !== 'object' || arrayOf('', TEXT).accepts(value);
const SETTINGS = check(
  'an object of flags',
  (settings) =>
    isObject(settings) &&
    Object.entries(settings).every(
      ([key, value]) => FILE_KEYS.includes(key) && !OPTIONS[key].isPath && isValue(value),
    ),
);
const WORK = fields({
  job: oneOf(...JOBS),
  files: rows({ path: TEXT, role: oneOf(...Object.keys(ROLES)) }),
  requirement: check('a requirement', (given) => isObject(given) && requirementsIn(given).length === 1),
  settings: SETTINGS,
  excluded: fields({ protect: arrayOf('ids', TEXT), ends: arrayOf('ids', TEXT) }),
  plan: optional(TEXT),
});
const SHAPE = fields({ work: WORK, scenarios: rows({ name: TEXT, headline: TEXT, work: WORK }) });

export async function saveProject({ work, scenarios }: Project, reader: TaskReader): Promise<Blob> {
  const members: Zippable = {};
  const put = async (path: string, content: Blob): Promise<string> => {
    members[path] ??= new Uint8Array(await content.arrayBuffer());
    return path;
  };
  const folders: string[] = [];
  const save = async (each: Work, prefix: string): Promise<SavedWork> => {
    const { job, files, requirement, settings, excluded, plan } = each;
    const key = keyOf({ files: files.map((file) => ({ ...file, role: 'unused', address: undefined })) });
    const number = folders.indexOf(key) + 1 || folders.push(key);
    const pathOf = choosePaths(files, number === 1 ? 'files' : `files-${number}`);
    const command = hasNetwork(each)
      ? await reader.readTask(each).then((task) => task.command, ignoreBadInput)
      : undefined;
    const options = `${prefix}options.json`;
    if (command) {
      const entries = Object.entries(command.flags).map(([flag, value]) => [
        flag,
        !OPTIONS[flag].isPath
          ? value
          : typeof value === 'string'
            ? pathOf(value)
            : (value as string[]).map(pathOf),
      ]);
      members[options] = toJson(Object.fromEntries(entries));
    }
    return {
      command: command && toCommandLine({ job, file: pathOf(command.file), flags: { options } }),
      job,
      files: await Promise.all(
        files.map(async ({ name, role, content }) => ({ path: await put(pathOf(name), content), role })),
      ),
      requirement,
      settings,
      excluded,
      plan: plan && (await put(`${prefix}plan.json`, plan.content)),
    };
  };
  const manifest = {
    format: FORMAT,
    version: VERSION,
    work: await save(work, ''),
    scenarios: [] as Manifest['scenarios'][number][],
  };
  for (const [at, scenario] of scenarios.entries())
    manifest.scenarios.push({ ...scenario, work: await save(scenario.work, `scenario-${at + 1}-`) });
  return new Blob([zipSync({ [MANIFEST]: toJson(manifest), ...members }) as BlobPart], {
    type: 'application/zip',
  });
}

/** Work that cannot run is saved all the same. */
function ignoreBadInput(error: unknown): undefined {
  if (!(error instanceof NetbraceError)) throw error;
  return undefined;
}

function toJson(value: object): Uint8Array {
  return strToU8(`${JSON.stringify(value, undefined, 2)}\n`);
}

/** The user's own folders are not named. Where two files have one name, each folder gets a number. */
function choosePaths(files: readonly HeldFile[], root: string): (name: string) => string {
  const folderOf = (name: string): string => name.slice(0, -baseName(name).length);
  const folders = [...new Set(files.map(({ name }) => folderOf(name)))];
  const isFlat = new Set(files.map(({ name }) => baseName(name))).size === files.length;
  return (name) =>
    `${root}/${isFlat ? '' : `${folders.indexOf(folderOf(name)) + 1}/`}${name === '-' ? 'network' : baseName(name)}`;
}

export async function openFile(file: File): ReturnType<Calls['open']> {
  const { name } = file;
  if (/\.json$/i.test(name) && file.size <= LONGEST_OPTIONS) {
    const content = tryParseJson(await file.text());
    return areOptions(content) ? { flags: readFlags(content, name, baseName) as Settings } : undefined;
  }
  if ((await file.slice(0, 2).text()) !== 'PK') return undefined;
  const zip = await file
    .arrayBuffer()
    .then((bytes) => new Zip(new Uint8Array(bytes), name))
    .catch(ignoreBadInput);
  if (!zip?.has(MANIFEST)) return undefined;
  const manifest = tryParseJson(new TextDecoder().decode(zip.read(MANIFEST)));
  const refuse = (reason: string): never => {
    throw new InputError(`this saved work cannot be opened: ${reason}`, { file: name });
  };
  if (!isObject(manifest) || manifest.format !== FORMAT) return refuse(`its ${MANIFEST} is damaged`);
  if (manifest.version !== VERSION) refuse('it is from a later release of netbrace');
  const fault = mismatch(manifest, SHAPE, MANIFEST);
  return fault ? refuse(fault) : { project: unpack(manifest as unknown as Manifest, zip) };
}

/** A network's `nodes` and `links` hold objects or arrays, as no flag does. */
function areOptions(content: unknown): boolean {
  if (!isObject(content) || !Object.keys(content).some((key) => FILE_KEYS.includes(key))) return false;
  return (
    !Array.isArray(content.links) &&
    !Array.isArray(content.nodes) &&
    Object.values(content)
      .flat()
      .every((value) => value === null || typeof value !== 'object')
  );
}

function unpack({ work, scenarios }: Manifest, zip: Zip): Project {
  const contents = new Map<string, Pick<HeldFile, 'content' | 'stamp'>>();
  const read = (path: string): Pick<HeldFile, 'content' | 'stamp'> => {
    const held = contents.get(path) ?? { content: new Blob([zip.read(path) as BlobPart]), stamp: newStamp() };
    contents.set(path, held);
    return held;
  };
  const restore = ({ job, files, requirement, settings, excluded, plan }: SavedWork): Work => {
    validateValues(requirement, [...DEFINITIONS.map(({ option }) => option), ...SWITCHES]);
    validateRequirement(requirement);
    const held = files.map(({ path, role }) => ({ name: path.replace(/^[^/]*\//, ''), role, ...read(path) }));
    return {
      files: held,
      job,
      requirement,
      settings,
      excluded,
      plan: plan === undefined ? undefined : read(plan),
    };
  };
  return {
    work: restore(work),
    scenarios: scenarios.map((each) => ({
      name: each.name,
      headline: each.headline,
      work: restore(each.work),
    })),
  };
}
