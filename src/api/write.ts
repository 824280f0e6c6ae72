import { OUTPUT_FORMATS, writeNetwork as write, type OutputFormat } from '../formats/write.js';
import { InputError, OptionError } from '../model/errors.js';
import { shown } from '../model/validation.js';
import { toNetwork, type NetworkInput } from '../network/input.js';
import type { Plan } from '../report/documents.js';
import { requirementsIn, requirementOf } from '../requirements/list.js';
import { addedOf, assertPlan, savedOptionsOf } from '../verify/read-plan.js';

/**
 * The network with a plan's links added and marked, as the chunks of a file. Node's `writeFile` takes them
 * as they are; `[...chunks].join('')` is the text.
 */
export async function writeNetwork(
  input: NetworkInput,
  plan: Plan,
  format: OutputFormat,
): Promise<{ chunks: Iterable<string>; notes: readonly string[] }> {
  if (!OUTPUT_FORMATS.includes(format)) {
    throw new OptionError(`the format must be one of ${OUTPUT_FORMATS.join(', ')}, not ${shown(format)}`);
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
    directed: requirementsIn(options).length > 0 && requirementOf(options, network.ids).directed,
    linkCosts: column('cost'),
    linkLengths: column('length'),
  });
}
