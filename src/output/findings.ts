import type { UnspeltWarning } from '../model/instance.js';
import { joinMessages, spell, type Message, type Spelling } from '../text/message.js';

/** The sentences that there are, under their headings, with the warnings right after the result. */
export function listFindings(
  sentences: Record<string, Message | undefined>,
  warnings: readonly UnspeltWarning[] | undefined,
  spelling: Spelling,
): [string, string][] {
  const warning = joinMessages(warnings?.map(({ message }) => message) ?? []);
  return Object.entries(sentences)
    .flatMap((finding) => (finding[0] === 'Result' ? [finding, ['Warning', warning] as const] : [finding]))
    .flatMap(([heading, words]) => (words ? [[heading, spell(words, spelling)] as [string, string]] : []));
}
