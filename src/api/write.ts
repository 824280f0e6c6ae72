import type { Improvement } from '../documents/exposure-types.js';
import { improvementOptionsFor, isImprovement } from '../documents/read-improvement.js';
import { addedOf, assertPlan, savedOptionsOf } from '../documents/read-plan.js';
import type { Plan } from '../documents/types.js';
import type { PlanDescription } from '../formats/output/augmented.js';
import {
  FAILURE_FORMATS,
  FILE_FORMATS,
  takesDescription,
  writeNetwork as write,
  type FailureFormat,
  type FileFormat,
  type MapFormat,
  type OutputFormat,
} from '../formats/write.js';
import { recordsWithout } from '../instance/prepare.js';
import { InputError, OptionError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import type { PlanSubject } from '../model/result.js';
import { Run } from '../model/run.js';
import { toNetwork, type NetworkInput } from '../network/input.js';
import type { AuditOptions } from '../options/validate.js';
import { buildRequirement, requirementsIn } from '../requirements/list.js';
import { shown } from '../text/words.js';
import { libraryCall } from './option-words.js';

interface AnyFile {
  chunks: Iterable<string | Uint8Array>;
  notes: readonly string[];
}

/** A build list for the plan, as the chunks of an Excel workbook. */
export function writeNetwork(
  input: NetworkInput,
  plan: Plan | Improvement,
  format: 'xlsx',
): Promise<{ chunks: Iterable<Uint8Array>; notes: readonly string[] }>;
/**
 * The network with a plan's links added and marked, as the chunks of a file. Node's `writeFile` takes them
 * as they are; `[...chunks].join('')` is the text.
 * @throws InputError when a map or a build list would repeat a false claim of the plan, or a plan of `improve` has one
 */
export function writeNetwork(
  input: NetworkInput,
  plan: Plan | Improvement,
  format: OutputFormat | MapFormat,
): Promise<{ chunks: Iterable<string>; notes: readonly string[] }>;
export function writeNetwork(
  input: NetworkInput,
  plan: Plan | Improvement,
  format: FileFormat,
): Promise<AnyFile> {
  return libraryCall(() => planFile(input, plan, format));
}

async function planFile(input: NetworkInput, plan: Plan | Improvement, format: FileFormat): Promise<AnyFile> {
  if (!FILE_FORMATS.includes(format)) {
    throw new OptionError(`the format must be one of ${FILE_FORMATS.join(', ')}, not ${shown(format)}`);
  }
  if (isImprovement(plan)) {
    const [{ proposed }, { writeProposal }] = await Promise.all([
      import('./subject.js'),
      import('../output/exposure-files.js'),
    ]);
    return writeProposal(proposed(input, plan, {}), format, improvementOptionsFor(plan));
  }
  assertPlan(plan);
  const network = toNetwork(input);
  const added = addedOf(plan, network.ids);
  if ('flaw' in added) throw new InputError(`the plan does not fit the network: ${added.flaw}`);
  const options = savedOptionsOf(plan);
  const { capacity, unit, repeats } = options;
  const column = (field: 'cost' | 'length'): Float64Array | undefined =>
    plan.added.some((link) => field in link)
      ? Float64Array.from(plan.added, (link) => link[field] ?? NaN)
      : undefined;
  return write(network, added, {
    format,
    capacity,
    unit,
    repeats,
    omitted: recordsWithout(network, options),
    directed: requirementsIn(options).length > 0 && buildRequirement(options, network.ids).directed,
    linkCosts: column('cost'),
    linkLengths: column('length'),
    keepOut: plan.added.some(({ keepOut }) => keepOut)
      ? plan.added.map(({ keepOut = [] }) => keepOut)
      : undefined,
    description: takesDescription(format) ? await briefingFor(network, plan) : undefined,
  });
}

/** The failures that `audit` finds with these options, as the chunks of a table or a map. */
export async function writeAudit(
  input: NetworkInput,
  format: FailureFormat,
  options: AuditOptions = {},
): Promise<AnyFile> {
  if (!FAILURE_FORMATS.includes(format))
    throw new OptionError(`the format must be one of ${FAILURE_FORMATS.join(', ')}, not ${shown(format)}`);
  const [{ audited }, { writeAuditTable }] = await Promise.all([
    import('./subject.js'),
    import('../output/exposure-files.js'),
  ]);
  return libraryCall(() => writeAuditTable(audited(input, options), format));
}

/** A briefing repeats no claim unchecked, so this loads the checker. */
async function briefingFor(network: Network, plan: Plan): Promise<PlanDescription> {
  const [{ subjectOf }, { briefingOf }] = await Promise.all([
    import('./subject.js'),
    import('../output/plan-file.js'),
  ]);
  return briefingOf(subjectOf(network, plan, {}) as PlanSubject, new Run());
}
