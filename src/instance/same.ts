/** The classes of `same`, such as voltages. A site may have several, or none. */
import { InputError } from '../model/errors.js';
import type { Instance, Restrictions } from '../model/instance.js';
import type { Network } from '../model/network.js';
import { vertexWithId } from '../model/vertex-finder.js';
import { numberOf } from '../network/attributes.js';
import { comparableValue } from '../network/selector.js';
import type { Options } from '../options/types.js';
import { option, say, type Message } from '../text/message.js';
import { counted, quoted } from '../text/words.js';
import { requireAttribute, siteTable } from './select.js';

type Classes = NonNullable<Options['same']>;

/** The sites of each class. A comma parts no values, since it may be a decimal one. */
export function listClasses(network: Network, same: Classes): number[][] {
  const { ids, file } = network;
  if (typeof same !== 'string')
    return same.map((members) => [...new Set(members.map((id) => vertexWithId(ids, id, option('same'))))]);
  const attribute = requireAttribute(siteTable(network), same, option('same'));
  const classes = new Map<string | number, number[]>();
  for (let v = 0; v < ids.count; v++) {
    for (const text of comparableValue(attribute(v)).split(/[;|]/)) {
      const value = Number.isNaN(numberOf(text)) ? text.trim() : numberOf(text);
      const members = classes.get(value) ?? [];
      if (value !== '' && members.at(-1) !== v) {
        members.push(v);
        classes.set(value, members);
      }
    }
  }
  if (classes.size === 0)
    throw new InputError(say`no site has a value in ${quoted(same)} for ${option('same')}`, { file });
  return [...classes.values()];
}

/** A tap has the one class that the ends of its link share. If they share several, that of the link is not known. */
export function assignClasses(instance: Instance, same: Classes, notes: Message[]): Restrictions['same'] {
  const { network, links, scope } = instance.base ?? instance;
  const classesOf = Array.from({ length: network.ids.count }, (): number[] => []);
  listClasses(network, same).forEach((members, index) => members.forEach((v) => classesOf[v].push(index)));
  const blank = classesOf.filter((classes, v) => classes.length === 0 && !scope.media?.[v]).length;
  if (blank > 0)
    notes.push(
      say`${counted(blank, 'site has', 'sites have')} no value for ${option('same')}, and such a site takes no new link.`,
    );
  const ofJoints = (instance.joints ?? []).map(({ tap }) => {
    if (!tap) return undefined;
    const [first, second] = [links.graph.source, links.graph.target].map((ends) => classesOf[ends[tap.link]]);
    const shared = first.filter((index) => second.includes(index));
    return shared.length === 1 ? shared : [];
  });
  return [...classesOf, ...ofJoints];
}
