/** The result of `improve` as its JSON document. */
import { LIMIT_OPTIONS, STAKE_OPTIONS } from '../instance/failure-model.js';
import type { CurvePoint, ExposureInstance, Proposal } from '../model/exposure.js';
import type { ImproveOptions } from '../options/validate.js';
import { describeCut } from '../report/summary.js';
import { tidy } from './audit.js';
import type { CurveEntry, Improvement } from './exposure-types.js';
import { computeFingerprint } from './fingerprint.js';
import { idsOf, notesOf, openingOf, warningsField } from './heading.js';
import { linkEntries, READING, type Reasons } from './plan.js';
import { savedOptions, versionFor } from './saved-options.js';

/** The options that such a document saves beside those of a plan. */
export const OWN_SAVED_KEYS = Object.keys({ ...LIMIT_OPTIONS, ...STAKE_OPTIONS });

export function improvementOf(
  instance: ExposureInstance,
  proposal: Proposal,
  options: ImproveOptions,
  reasons: Reasons = [],
): Improvement {
  const { added, gains, cost, exposure, curve, stopped } = proposal;
  const linkAt = linkEntries(instance, proposal, (entry) => {
    const cut = reasons[entry];
    return cut && describeCut(instance, cut);
  });
  const saved = savedOptions(instance, options);
  const { sources } = instance.failureModel;
  const own = Object.entries(options).filter(
    ([key, value]) => OWN_SAVED_KEYS.includes(key) && value !== undefined,
  );
  return {
    ...openingOf(instance),
    version: versionFor(saved),
    total: added.source.length,
    ...(cost && { cost: { total: cost.total, unit: cost.unit, optimal: cost.optimal } }),
    added: Array.from(gains, (gain, entry) => ({ ...linkAt(entry), gain: tidy(gain) })),
    exposure: {
      before: tidy(exposure.before),
      after: tidy(exposure.after),
      lowerBound: tidy(exposure.lowerBound),
      optimal: exposure.optimal,
    },
    ...(curve && { curve: curve.map((point) => entryOf(instance, point)) }),
    ...(stopped && { stopped }),
    ...warningsField(proposal.warnings),
    fingerprint: computeFingerprint(instance),
    reading: READING,
    options: {
      ...saved,
      ...Object.fromEntries(own),
      // By their ids: their attributes may have come from a table that `verify` is not given.
      ...(sources && { sources: idsOf(instance.network.ids, sources) }),
    },
    notes: [...notesOf(instance), ...proposal.notes],
  };
}

function entryOf(
  { network: { ids } }: ExposureInstance,
  { limits, added, cost, exposure }: CurvePoint,
): CurveEntry {
  return {
    ...Object.fromEntries(Object.entries(limits).filter(([, limit]) => limit < Infinity)),
    total: added.source.length,
    ...(cost && { cost: cost.total }),
    exposure: tidy(exposure.after),
    lowerBound: tidy(exposure.lowerBound),
    optimal: exposure.optimal,
    added: Array.from(added.source, (u, link) => ({ source: ids.at(u), target: ids.at(added.target[link]) })),
  };
}
