/** The sites that the user has clicked, as selectors that the command line can carry. */
import { selectSites } from '../../../src/instance/select.js';
import { OptionError } from '../../../src/model/errors.js';
import type { Network } from '../../../src/model/network.js';
import { takes } from '../../../src/options/table.js';
import { option, say, type Message } from '../../../src/text/message.js';
import { quotedList } from '../../../src/text/words.js';
import type { Command } from '../work/command.js';
import type { Work } from '../work/work.js';

export function withSitesExcluded(command: Command, excluded: Work['excluded'], network: Network): Command {
  const flags = { ...command.flags };
  for (const key of ['protect', 'ends'] as const) {
    const gone = new Set(excluded[key].map((id) => network.ids.indexOf(id)).filter((site) => site >= 0));
    if (gone.size === 0 || !takes(command.job, key)) continue;
    const typed = flags[key];
    const chosen = typed === undefined ? everySite(network) : [...selectSites(network, typed, option(key))];
    flags[key] = selectorOf(network, new Set(chosen.filter((site) => !gone.has(site))), option(key));
  }
  return { ...command, flags };
}

function everySite({ ids }: Network): number[] {
  return Array.from({ length: ids.count }, (_, site) => site);
}

/** By the ids of the sites or of the others, whichever are fewer. */
function selectorOf(network: Network, sites: ReadonlySet<number>, asker: Message): string {
  if (sites.size === 0) throw new OptionError(say`your choices leave no site in ${asker}`);
  const others = everySite(network).filter((site) => !sites.has(site));
  const [relation, named] = others.length < sites.size ? ['!=', others] : ['=', [...sites]];
  const ids = named.map((site) => network.ids.at(site));
  const selector = `id${relation}${ids.map((id) => (id.includes(',') ? `"${id}"` : id)).join()}`;
  const found = new Set(selectSites(network, selector, asker));
  const mistaken = everySite(network).filter((site) => found.has(site) !== sites.has(site));
  if (mistaken.length === 0) return selector;
  const names = quotedList(
    mistaken.map((site) => network.ids.at(site)),
    4,
  );
  throw new OptionError(
    say`${asker} ignores case, quotes and outer blanks in ids, so it cannot tell ${names} from the sites that you chose`,
  );
}
