/** The result of `improve` as its JSON document. */
import type { CurvePoint, ExposureInstance } from '../model/exposure.js';
import { allNotes, type ProposalAnswer, type Reasons } from '../report/answer.js';
import { linkEntries } from '../report/links.js';
import { describeCut } from '../report/words.js';
import { spellAll } from '../text/message.js';
import { tidy } from '../text/words.js';
import type { CurveEntry, Improvement } from './exposure-types.js';
import { networkHeading, spellWarnings, type Style } from './heading.js';
import { positionsOf } from '../geometry/routes.js';
import { writeJoints } from './joints.js';
import { savedFields } from './saved-options.js';

export function improvementDocument(
  answer: ProposalAnswer,
  reasons: Reasons,
  { spelling, list }: Style,
): Improvement {
  const { instance, options, proposal } = answer;
  const { added, gains, cost, exposure, audited, programme, curve, stopped, checked } = proposal;
  const linkAt = linkEntries(instance, proposal, (entry) => {
    const cut = reasons[entry];
    return cut && describeCut(instance, cut);
  });
  const { version, ...saved } = savedFields('improve', instance, options, list);
  return {
    ...networkHeading(instance, options),
    version,
    total: added.source.length,
    ...(cost && { cost: { total: cost.total, unit: cost.unit, optimal: cost.optimal } }),
    added: Array.from(gains, (gain, entry) => ({
      ...linkAt(entry),
      gain: tidy(gain),
      ...(programme && { phase: programme.phaseOf[entry] + 1 }),
    })),
    ...writeJoints(instance),
    ...(instance.measures.unit && { unit: instance.measures.unit }),
    exposure: {
      before: tidy(exposure.before),
      after: tidy(exposure.after),
      lowerBound: tidy(exposure.lowerBound),
      optimal: exposure.optimal,
      ...(audited !== undefined && { audited: tidy(audited) }),
    },
    ...(programme && {
      programme: {
        phases: programme.phases.map((phase) => ({ ...phase, exposure: tidy(phase.exposure) })),
        sum: tidy(programme.sum),
        lowerBound: tidy(programme.lowerBound),
        optimal: programme.optimal,
      },
    }),
    ...(curve && { curve: curve.map((point) => entryOf(instance, point)) }),
    ...(stopped && { stopped }),
    checked,
    ...spellWarnings(proposal.warnings, spelling),
    ...saved,
    notes: spellAll(allNotes(answer), spelling),
  };
}

function entryOf(
  whole: ExposureInstance,
  { limits, added, routing, cost, exposure, instance = whole }: CurvePoint,
): CurveEntry {
  const { ids } = instance.network;
  return {
    ...Object.fromEntries(Object.entries(limits).filter(([, limit]) => limit < Infinity)),
    total: added.source.length,
    ...(cost && { cost: cost.total }),
    exposure: tidy(exposure.after),
    lowerBound: tidy(exposure.lowerBound),
    optimal: exposure.optimal,
    added: Array.from(added.source, (u, link) => ({
      source: ids.at(u),
      target: ids.at(added.target[link]),
      ...(routing && { route: positionsOf(routing.routes[link]) }),
    })),
    ...writeJoints(instance),
  };
}
