/** The result of `audit` as its JSON document. */
import type { Audit, Event, Outage, ExposureInstance } from '../model/exposure.js';
import type { AuditResult, FailedPart, Harm } from './exposure-types.js';
import { notesOf, openingOf, warningsField } from './heading.js';
import { JsonBytes } from './json-bytes.js';

/** Without the noise that sums of fractions have: 0.3, not 0.30000000000000004. */
export function tidy(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(13));
}

/** @param named how many of the first rows list the sites that they cut off */
export function auditResultOf(instance: ExposureInstance, audit: Audit, named = 0): AuditResult {
  const failures = Array.from({ length: audit.count }, (_, rank) =>
    rowOf(instance, audit.at(rank), rank < named),
  );
  return { ...outlineOf(instance, audit, named), failures };
}

const encoder = new TextEncoder();
const [SITE, SOURCE, TARGET, CUT_OFF, END] = [
  '{"kind":"site","site":',
  '{"kind":"link","source":',
  ',"target":',
  ',"cutOff":',
  '}',
].map((text) => encoder.encode(text));

/** The same in UTF-8, a chunk at a time, since there may be millions of rows. */
export function* auditBytes(instance: ExposureInstance, audit: Audit, named = 0): Generator<Uint8Array> {
  const out = new JsonBytes(instance.network.ids);
  const { source, target } = instance.links.graph;
  const isPlain = instance.measures.weight === undefined && instance.measures.rate === undefined;
  // Inside a JSON string a quote is escaped, so users' text cannot imitate the key.
  const [opening, closing] = JSON.stringify(outlineOf(instance, audit, named)).split(
    /(?<="failures":\[)(?=\])/,
  );
  out.text(opening);
  yield* out.list(audit.count, (rank) => {
    const outage = audit.at(rank);
    const event = outage.events[0];
    if (!isPlain || rank < named || event.kind === 'group')
      return out.text(JSON.stringify(rowOf(instance, outage, rank < named)));
    out.bytes(event.kind === 'site' ? SITE : SOURCE);
    out.id(event.kind === 'site' ? event.site : source[event.link]);
    if (event.kind === 'link') {
      out.bytes(TARGET);
      out.id(target[event.link]);
    }
    out.bytes(CUT_OFF);
    out.count(outage.weight);
    out.bytes(END);
  });
  out.text(closing);
  yield out.take();
}

function outlineOf(instance: ExposureInstance, audit: Audit, named: number): AuditResult {
  const pairs = audit.pairs?.map((pair, rank) => ({
    failures: pair.events.map((event) => partOf(instance, event)),
    ...harmOf(instance, pair, rank < named),
  }));
  return {
    ...openingOf(instance),
    exposure: tidy(audit.exposure),
    failures: [],
    ...(pairs && { pairs }),
    ...warningsField(audit.warnings),
    notes: [...notesOf(instance), ...audit.notes],
  };
}

function rowOf(instance: ExposureInstance, outage: Outage, isNamed: boolean): FailedPart & Harm {
  return Object.assign(partOf(instance, outage.events[0]), harmOf(instance, outage, isNamed));
}

export function partOf({ network: { ids }, links: { graph } }: ExposureInstance, event: Event): FailedPart {
  if (event.kind === 'site') return { kind: 'site', site: ids.at(event.site) };
  if (event.kind === 'group') return { kind: 'group', group: event.group.name };
  return { kind: 'link', source: ids.at(graph.source[event.link]), target: ids.at(graph.target[event.link]) };
}

function harmOf({ network, measures }: ExposureInstance, outage: Outage, isNamed: boolean): Harm {
  const harm: Harm = { cutOff: outage.weight };
  if (measures.weight !== undefined) harm.siteCount = outage.sites;
  if (measures.rate !== undefined) {
    harm.rate = tidy(outage.rate);
    harm.exposure = tidy(outage.rate * outage.weight);
  }
  if (isNamed) harm.sites = Array.from(outage.cutOff(), (v) => network.ids.at(v));
  return harm;
}
