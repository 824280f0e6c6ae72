import type { Improvement } from '../documents/exposure-types.js';
import { assertPlan, isImprovement, readSavedOptions } from '../documents/read-plan.js';
import { readLinks } from '../documents/read-links.js';
import type { Plan } from '../documents/types.js';
import {
  FAILURE_FORMATS,
  FILE_FORMATS,
  takesDescription,
  writeNetwork as write,
  type FailureFormat,
  type FileFormat,
  type MapFormat,
  type OutputFormat,
  type Written,
} from '../formats/write.js';
import { recordsWithout } from '../instance/prepare.js';
import { InputError, OptionError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import type { NetworkInput } from '../network/input.js';
import type { AuditOptions, Options } from '../options/types.js';
import { buildRequirement, requirementsIn } from '../requirements/list.js';
import { spellAll } from '../text/message.js';
import { AS_OPTIONS } from '../text/spelling.js';
import { shown } from '../text/words.js';
import { accept, acceptForVerify } from './given-rows.js';

interface AnyFile {
  chunks: Iterable<string | Uint8Array>;
  notes: readonly string[];
}

/** A build list for the plan as the chunks of an Excel workbook, or a map of it as those of a GeoPackage. */
export function writeNetwork(
  input: NetworkInput,
  plan: Plan | Improvement,
  format: 'xlsx' | 'gpkg',
  options?: Pick<Options, 'along'>,
): Promise<{ chunks: Iterable<Uint8Array>; notes: readonly string[] }>;
/**
 * The network with a plan's links added and marked, as the chunks of a file. Node's `writeFile` takes them
 * as they are; `[...chunks].join('')` is the text.
 * @param options a plan does not hold the ways that it follows
 * @throws InputError when a map or a build list would repeat a false claim of the plan, or a plan of `improve` has one
 */
export function writeNetwork(
  input: NetworkInput,
  plan: Plan | Improvement,
  format: OutputFormat | MapFormat,
  options?: Pick<Options, 'along'>,
): Promise<{ chunks: Iterable<string>; notes: readonly string[] }>;
export async function writeNetwork(
  input: NetworkInput,
  plan: Plan | Improvement,
  format: FileFormat,
  { along }: Pick<Options, 'along'> = {},
): Promise<AnyFile> {
  refuseFormat(format, FILE_FORMATS);
  assertPlan(plan);
  const [network, options] = acceptForVerify(input, plan, { along });
  if (!isImprovement(plan) && !takesDescription(format) && !plan.taps && !plan.options?.along)
    return spelt(await writeAsGiven(network, plan, format));
  const [{ reopenPlan }, { writePlan }] = await Promise.all([
    import('../job/verify.js'),
    import('../output/plan-file.js'),
  ]);
  return spelt(await writePlan(reopenPlan(network, plan, options), format, AS_OPTIONS));
}

/** A format that only lists the links repeats no claim, so it also takes a plan that a program has changed. */
function writeAsGiven(network: Network, plan: Plan, format: FileFormat): Promise<Written> {
  const added = readLinks(plan.added, network.ids);
  if ('flaw' in added) throw new InputError(`the plan does not fit the network: ${added.flaw}`);
  const options = readSavedOptions(plan);
  const directed = requirementsIn(options).length > 0 && buildRequirement(options, network.ids).directed;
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
    directed,
    linkCosts: column('cost'),
    linkLengths: column('length'),
    keepOut: plan.added.some(({ keepOut }) => keepOut)
      ? plan.added.map(({ keepOut = [] }) => keepOut)
      : undefined,
  });
}

/** The failures that `audit` finds with these options, as the chunks of a table or a map. */
export async function writeAudit(
  input: NetworkInput,
  format: FailureFormat,
  options: AuditOptions = {},
): Promise<AnyFile> {
  refuseFormat(format, FAILURE_FORMATS);
  const [{ runAudit }, { writeAuditTable }] = await Promise.all([
    import('../job/audit.js'),
    import('../output/audit-file.js'),
  ]);
  return spelt(
    await writeAuditTable(
      runAudit(...accept('audit', ['audit', 'improve'], input, options)),
      format,
      AS_OPTIONS,
    ),
  );
}

function refuseFormat(format: string, formats: readonly string[]): void {
  if (!formats.includes(format))
    throw new OptionError(`the format must be one of ${formats.join(', ')}, not ${shown(format)}`);
}

/** A writer may add notes while its chunks are walked. */
function spelt({ chunks, notes }: Written): AnyFile {
  return {
    chunks,
    get notes() {
      return spellAll(notes, AS_OPTIONS);
    },
  };
}
