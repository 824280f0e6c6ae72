import { measureDowntime } from '../explain/downtime.js';
import { Outages } from '../explain/outages.js';
import { worstPairs } from '../explain/pairs.js';
import { rankWithTies } from '../explain/switching.js';
import { countParted, warningsOn } from '../instance/doubts.js';
import { prepareExposure } from '../instance/prepare.js';
import type { ExposureInstance } from '../model/exposure.js';
import type { Network } from '../model/network.js';
import type { AuditAnswer } from '../report/answer.js';
import { displayNames } from '../report/names.js';
import { counted, describeExposure, listed } from '../text/words.js';
import { start, type JobOptions } from './start.js';

/** Every event that cuts something off, worst first; with a depth of 2, also the worst pairs. */
export function runAudit(network: Network, options: JobOptions): AuditAnswer {
  const instance = prepareExposure(network, options);
  const run = start(options, instance);
  const outages = new Outages(instance.links.graph, instance.failureModel, run);
  const { open, ...ranked } = rankWithTies(outages, run);
  const apart = outages.apart();
  const warnings = warningsOn(instance, (reading) => {
    const other = new Outages(reading.links.graph, reading.failureModel, run);
    const { exposure, count } = rankWithTies(other, run);
    const parted = countParted(reading, other.apart(), apart);
    if (exposure === ranked.exposure && count === ranked.count && parted === 0) return undefined;
    const effect = `${counted(count, 'single failure cuts', 'single failures cut')} something off`;
    return {
      clause: `${describeParted(parted)}${effect}, and the exposure is ${describeExposure(exposure)}.`,
      otherwise: { holds: count === 0 && parted === 0, exposure },
    };
  });
  const downtime =
    open &&
    instance.failureModel.timing &&
    measureDowntime(instance, outages, open, options.depth === 2, run);
  const pairs = options.depth === 2 ? worstPairs(outages, run) : undefined;
  return {
    instance,
    options,
    audit: { ...ranked, pairs, downtime, notes: apartNotes(instance, apart), warnings },
  };
}

/** The opening of a clause, if another reading parts sites that this one joins. */
export function describeParted(sites: number): string {
  return sites > 0 ? `${counted(sites, 'more site is', 'more sites are')} apart with nothing down, ` : '';
}

export function apartNotes({ network, failureModel }: ExposureInstance, apart: readonly number[]): string[] {
  if (apart.length === 0) return [];
  const state = failureModel.sources
    ? counted(apart.length, 'site reaches', 'sites reach') + ' no source'
    : counted(apart.length, 'site is', 'sites are') + ' apart from the rest';
  return [
    `Even with nothing down, ${state}: ${listed(apart, displayNames(network))}. That is not counted as exposure.`,
  ];
}
