/** The result of `improve` as its JSON document. */
import type { CurvePoint, Proposal, StakedStudy } from '../model/audit.js';
import type { ImproveOptions } from '../study/options.js';
import { LIMIT_OPTIONS, STAKE_OPTIONS } from '../study/stakes.js';
import { tidy } from './audit.js';
import type { CurveEntry, Improvement } from './exposure-documents.js';
import { fingerprintOf } from './fingerprint.js';
import { idsOf, notesOf, openingOf, warningsField } from './heading.js';
import { linkEntries, READING, type Reasons } from './plan.js';
import { savedOptions, versionFor } from './saved-options.js';
import { describeCut } from './summary.js';

/** The options that such a document saves beside those of a plan. */
export const OWN_SAVED_KEYS = Object.keys({ ...LIMIT_OPTIONS, ...STAKE_OPTIONS });

export function improvementOf(
  study: StakedStudy,
  proposal: Proposal,
  options: ImproveOptions,
  reasons: Reasons = [],
): Improvement {
  const { added, gains, cost, exposure, curve, stopped } = proposal;
  const linkAt = linkEntries(study, proposal, (entry) => {
    const cut = reasons[entry];
    return cut && describeCut(study, cut);
  });
  const saved = savedOptions(study, options);
  const { sources } = study.stakes;
  const own = Object.entries(options).filter(
    ([key, value]) => OWN_SAVED_KEYS.includes(key) && value !== undefined,
  );
  return {
    ...openingOf(study),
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
    ...(curve && { curve: curve.map((point) => entryOf(study, point)) }),
    ...(stopped && { stopped }),
    ...warningsField(proposal.warnings),
    fingerprint: fingerprintOf(study),
    reading: READING,
    options: {
      ...saved,
      ...Object.fromEntries(own),
      // By their ids: their attributes may have come from a table that `verify` is not given.
      ...(sources && { sources: idsOf(study.network.ids, sources) }),
    },
    notes: [...notesOf(study), ...proposal.notes],
  };
}

function entryOf(
  { network: { ids } }: StakedStudy,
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
