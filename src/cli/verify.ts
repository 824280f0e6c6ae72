import { isUtf8 } from 'node:buffer';
import { plainOptionsOf, type Flags } from '../command/flags.js';
import { networksIn, openTables } from '../command/input.js';
import { assertImprovement, isImprovement } from '../documents/read-improvement.js';
import { assertPlan } from '../documents/read-plan.js';
import { savedInputOf, withSavedNodes } from '../documents/saved-input.js';
import type { Plan, Verdict } from '../documents/types.js';
import { asUtf8 } from '../formats/encoding.js';
import { verifyImprovement, verifyPlan } from '../job/verify.js';
import { InputError, NetbraceError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import { Run } from '../model/run.js';
import { checkLimit } from '../network/limits.js';
import { improvementVerdictLines } from '../report/improvement-words.js';
import { verdictLines } from '../report/text.js';
import { counted } from '../text/words.js';
import { isOfFirstRelease } from '../verify/first-release.js';
import { parsePlan } from '../verify/long-lists.js';
import { DISK, foundAgain, nameOf, readBytes } from './files.js';
import { forEachNetwork } from './input.js';
import { watched } from './progress.js';
import { note, printJson, printLines, Status } from './terminal.js';

export async function verify(file: string, planFile: string, flags: Flags): Promise<Status> {
  const planName = nameOf(planFile);
  const documents = parsed(await readBytes(planFile), planName);
  // The flags that made the plan may be repeated as they were, though nothing here searches.
  const call = documents.some(isImprovement) ? 'verifyImprovement' : 'verify';
  const plain = plainOptionsOf(call, { ...flags, timeLimit: undefined, curve: undefined });
  const assertShape = (plan: unknown): void =>
    isImprovement(plan) ? assertImprovement(plan, planName) : assertPlan(plan, planName);
  if (documents.length === 1) assertShape(documents[0]);
  const bytes = await readBytes(file);
  const read = (chosen: Flags): Promise<Network[]> => networksFor(file, bytes, documents, planName, chosen);
  const networks = await read(flags).catch((error: unknown) => {
    if (
      error instanceof InputError &&
      error.place.file === nameOf(file) &&
      isOfFirstRelease(Object(documents[0]))
    )
      note(['The plan was made by release 1.0, which took some files for networks that are refused now.']);
    throw error;
  });
  const tablesOf = await openTables(DISK, flags, note);

  return forEachNetwork(networks, flags, async (network, index) => {
    const plan = documents[index];
    if (documents.length > 1) assertShape(plan);
    const { nodes } = savedInputOf(plan as Plan, planName);
    const withNodes = (read: Network): Network =>
      nodes && flags.nodes === undefined ? withSavedNodes(read, nodes) : read;
    const whole = withNodes(network);
    const given = { ...plain, ...(await tablesOf(whole)) };
    if (isImprovement(plan)) {
      const { verdict } = await watched((listeners) =>
        verifyImprovement(whole, plan, given, new Run(listeners)),
      );
      return report(verdict, improvementVerdictLines, flags);
    }
    const verdictWith = (headerless?: Network): Promise<Verdict> =>
      watched((listeners) =>
        verifyPlan(whole, plan as Plan, given, new Run({ ...given, ...listeners }), headerless),
      );
    let verdict = await verdictWith();
    if (
      verdict.flaws[0]?.claim === 'network' &&
      isOfFirstRelease(plan as Plan) &&
      flags.header === undefined
    ) {
      const others = await read({ ...flags, header: false }).catch(unlessInput);
      if (others) verdict = await verdictWith(withNodes(others[index]));
    }
    return report(verdict, verdictLines, flags);
  });
}

async function report<T extends Pick<Verdict, 'valid' | 'notes'>>(
  verdict: T,
  linesOf: (verdict: T) => string[],
  { json }: Flags,
): Promise<Status> {
  note(verdict.notes);
  await (json ? printJson(verdict) : printLines(linesOf(verdict)));
  return verdict.valid ? Status.done : Status.negative;
}

function unlessInput(error: unknown): undefined {
  if (!(error instanceof NetbraceError)) throw error;
}

/** One JSON document, or one on each line. */
function parsed(bytes: Uint8Array, file: string): unknown[] {
  checkLimit('bytes of JSON', bytes.length, { file });
  const text = decoded(bytes, file).trim();
  if (text === '') throw new InputError('the file is empty, where a plan should be', { file });
  try {
    return text.split(/\n(?=\{"version")/).map(parsePlan);
  } catch (error) {
    throw new InputError(`not a plan, since it is not JSON: ${(error as Error).message}`, { file });
  }
}

/** A shell may have saved the command's output as UTF-16, or in a code page. */
function decoded(bytes: Uint8Array, file: string): string {
  const utf8 = isUtf8(bytes) ? bytes : asUtf8(bytes, { file }).bytes;
  return Buffer.from(utf8.buffer, utf8.byteOffset, utf8.length).toString();
}

/** Reads the file as it was read for the plans, one graph for each. */
async function networksFor(
  file: string,
  bytes: Uint8Array,
  documents: unknown[],
  planName: string,
  flags: Flags,
): Promise<Network[]> {
  const first = documents.find((document) => 'added' in Object(document)) ?? {};
  const saved = { ...savedInputOf(first, planName), nodes: undefined };
  if (saved.with && !flags.with) saved.with = saved.with.map((path) => foundAgain(path, file));
  const networks = await networksIn(DISK, file, bytes, { ...saved, ...flags }).catch((error: unknown) => {
    // The network may have been saved in another format since.
    if (!(error instanceof NetbraceError) || Object.keys(saved).length === 1) throw error;
    return networksIn(DISK, file, bytes, flags);
  });
  if (networks.length !== documents.length) {
    const counts = `${counted(documents.length, 'plan')}, and ${nameOf(file)} ${counted(networks.length, 'graph')}`;
    throw new InputError(`it holds ${counts}`, { file: planName });
  }
  return networks;
}
