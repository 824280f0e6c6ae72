import { networksIn, openTables } from '../command/input.js';
import type { Improvement } from '../documents/exposure-types.js';
import { assertPlan, isImprovement, plannerOf } from '../documents/read-plan.js';
import { readSavedInput, withSavedNodes } from '../documents/saved-input.js';
import type { Plan } from '../documents/types.js';
import { runVerify } from '../job/verify.js';
import { InputError, NetbraceError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import { validateFlags } from '../options/flags.js';
import { takes } from '../options/table.js';
import type { Flags } from '../options/types.js';
import { refuseOtherPlansOptions } from '../options/validate.js';
import { AS_FLAGS } from '../text/spelling.js';
import { counted } from '../text/words.js';
import { verdictDocument } from '../verify/saved.js';
import { verdictLines } from '../verify/verdict-lines.js';
import { DISK, foundAgain, nameOf, readBytes } from './files.js';
import { forEachNetwork } from './input.js';
import { decodeText, parseJson } from './json-file.js';
import { withOptionsFile } from './options-file.js';
import { watched } from './progress.js';
import { note, printJson, printLines, Status } from './terminal.js';

export async function verify(file: string, planFile: string, given: Flags): Promise<Status> {
  const planName = nameOf(planFile);
  // One JSON document, or one on each line.
  const documents = decodeText(await readBytes(planFile), planName)
    .split(/\n(?=\{"version")/)
    .map((text) => parseJson(text, planName, 'a plan'));
  const planner = plannerOf(documents.find(isImprovement));
  const flags = await withOptionsFile(given, (key) => takes('verify', key) && takes(planner, key));
  const plain = validateFlags('verify', flags);
  // The flags that made the plan may be repeated as they were, though nothing here searches.
  refuseOtherPlansOptions(planner, { ...flags, curve: undefined });
  if (documents.length === 1) assertPlan(documents[0], planName);
  const saved = savedFlags(file, documents, planName, flags);
  const networks = await networksFor(file, documents, planName, saved, flags);
  const tablesFor = await openTables(DISK, saved.along ? { ...saved, ...flags } : flags);

  return forEachNetwork(networks, flags, async (read, index) => {
    const plan = documents[index];
    if (documents.length > 1) assertPlan(plan, planName);
    const valid = plan as Plan | Improvement;
    const { nodes } = readSavedInput(valid, planName);
    const network = nodes && flags.nodes === undefined ? withSavedNodes(read, nodes) : read;
    const { tables, notes } = await tablesFor(network);
    note(notes);
    const options = { ...plain, ...tables };
    const verification = await watched((listeners) =>
      runVerify(network, valid, { ...options, ...listeners }),
    );
    const verdict = verdictDocument(valid, verification, AS_FLAGS);
    note(verdict.notes);
    await (flags.json ? printJson(verdict) : printLines(verdictLines(verdict, flags.currency)));
    return verdict.valid ? Status.done : Status.negative;
  });
}

/** Those with which the plans' files were read. */
function savedFlags(file: string, documents: unknown[], planName: string, given: Flags): Flags {
  const first = documents.find((document) => 'added' in Object(document)) ?? {};
  const saved = { ...readSavedInput(first, planName), nodes: undefined };
  for (const key of ['with', 'along'] as const)
    if (saved[key] && !given[key]) saved[key] = saved[key].map((path) => foundAgain(path, file, key));
  // The library's plans have it among their options alone.
  const { only } = (first as Partial<Plan>).options ?? {};
  if (typeof only === 'string') saved.only ??= only;
  return saved;
}

/** Reads the file as it was read for the plans, one graph for each. */
async function networksFor(
  file: string,
  documents: unknown[],
  planName: string,
  saved: Flags,
  flags: Flags,
): Promise<Network[]> {
  const bytes = await readBytes(file);
  const read = (given: Flags): Promise<Network[]> =>
    watched((listeners) => networksIn(DISK, file, bytes, given, listeners));
  const networks = await read({ ...saved, ...flags }).catch((error: unknown) => {
    // The network may have been saved in another format since.
    if (!(error instanceof NetbraceError) || Object.keys(saved).length === 1) throw error;
    return read(flags);
  });
  if (networks.length !== documents.length) {
    const counts = `${counted(documents.length, 'plan')}, and ${nameOf(file)} ${counted(networks.length, 'graph')}`;
    throw new InputError(`it holds ${counts}`, { file: planName });
  }
  return networks;
}
