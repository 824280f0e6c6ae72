/** The text of `--build-link` and `--ban-link`. */
import { OptionError } from '../model/errors.js';
import { say, type Message } from '../text/message.js';
import { quoted } from '../text/words.js';

const END = String.raw`\s*(?:"((?:[^"]|"")*)"|([^,"\s](?:[^,]*[^,\s])?))\s*`;
const ENDS = new RegExp(`^${END},${END}$`);

/** The two sites of `A,B`, which is quoted as a row of CSV is. */
export function endsIn(link: string, asker: Message = 'a link'): [string, string] {
  const found = ENDS.exec(link);
  if (!found)
    throw new OptionError(say`${asker} must be two sites with a comma between, not ${quoted(link)}`);
  const end = (at: number): string => found[at]?.replaceAll('""', '"') ?? found[at + 1];
  return [end(1), end(3)];
}

/** The reverse of `endsIn`. */
export function linkBetween(...ends: readonly [string, string]): string {
  return ends.map((id) => (/^$|[,"]|^\s|\s$/.test(id) ? `"${id.replaceAll('"', '""')}"` : id)).join();
}
