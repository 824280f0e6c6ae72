/** Failures by name, and what they cut off. */
import type { Event, Outage } from '../model/exposure.js';
import type { Instance } from '../model/instance.js';
import { formatted, listed } from '../text/words.js';
import { type Names } from './names.js';
import { describeGroup } from './words.js';

/** Such as `site Beira`, or `link Beira – Dondo and group north bridge`. */
export function describeEvents(
  { links: { graph } }: Instance,
  events: readonly Event[],
  name: Names,
): string {
  return listed(events, (event) => {
    if (event.kind === 'link')
      return `link ${name(graph.source[event.link])} – ${name(graph.target[event.link])}`;
    return event.kind === 'site' ? `site ${name(event.site)}` : describeGroup(event.group);
  });
}

/** The first of the sites that are cut off, and how many more there are. It costs as much as it names. */
export function describeCutOff(outage: Outage, name: Names, most: number): string {
  const shown = outage.sites > most ? most - 1 : most;
  const words: string[] = [];
  for (const site of outage.cutOff()) if (words.push(name(site)) >= shown) break;
  if (words.length < outage.sites) words.push(`${formatted(outage.sites - words.length)} more`);
  return listed(words, String, Infinity);
}
