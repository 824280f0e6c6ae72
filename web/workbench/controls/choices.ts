import { takes } from '../../../src/options/table.js';
import type { Scene } from '../../../src/picture/scene/scene.js';
import { button, element, paragraph, refill } from '../../viewer/dom.js';
import type { Change } from '../work/history.js';
import { linksUnder, NO_WORK, withLink, withSettings, withSiteToggled, type Work } from '../work/work.js';

const CHOICES = {
  buildLink: 'required',
  banLink: 'forbidden',
  protect: 'needs no protection',
  ends: 'takes no new links',
};

/** Lists what the user has said of single links and sites, each with a way to take it back. */
export function showChoices(root: HTMLElement, work: Work, change: Change, scene?: Scene): void {
  const names = new Map(scene?.sites.map(({ id, name }) => [id, name]));
  const nameOf = (id: string): string => names.get(id) ?? id;
  const row = (flag: keyof typeof CHOICES, name: string, without: (work: Work) => Work): HTMLElement =>
    element(
      'li',
      {},
      element(
        'span',
        {},
        name,
        ' ',
        element('small', {}, CHOICES[flag] + (takes(work.job, flag) ? '' : ', once there is a plan')),
      ),
      button('×', () => change(without), {
        class: 'remove',
        'aria-label': `Take back: ${name} ${CHOICES[flag]}`,
      }),
    );
  const rows = [
    ...(['buildLink', 'banLink'] as const).flatMap((flag) =>
      linksUnder(work, flag).map((ends) =>
        row(flag, ends.map(nameOf).join(scene?.directed ? ' → ' : ' – '), (now) => withLink(now, ends, true)),
      ),
    ),
    ...(['protect', 'ends'] as const).flatMap((flag) =>
      work.excluded[flag].map((id) => row(flag, nameOf(id), (now) => withSiteToggled(now, flag, id))),
    ),
  ];
  const withoutAny = (now: Work): Work =>
    withSettings({ ...now, excluded: NO_WORK.excluded }, { buildLink: undefined, banLink: undefined });
  const hint = takes(work.job, 'banLink')
    ? 'Click a link on the map to require or forbid it, or a site that needs no protection or takes no links.'
    : 'Click a site on the map to say that it needs no protection.';
  refill(root, [
    rows.length > 0 ? element('ul', {}, ...rows) : paragraph(hint, 'quiet'),
    rows.length > 1 && button('Take all back', () => change(withoutAny)),
  ]);
}
