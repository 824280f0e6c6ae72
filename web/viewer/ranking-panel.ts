import { sitesOf } from '../../src/picture/scene/incidence.js';
import type { Ranking, Scene, WeakSpot } from '../../src/picture/scene/scene.js';
import { sentence } from '../../src/text/message.js';
import { formatted } from '../../src/text/words.js';
import { element, paragraph } from './dom.js';
import type { Panel } from './panel.js';
import type { Stage } from './stage.js';
import { Table } from './table.js';

/** The worst of a chain stands for the others. */
export function listRows({ spots }: Ranking): WeakSpot[] {
  const others = new Set(spots.flatMap(({ chain }) => chain?.others ?? []));
  return spots.filter((_, at) => !others.has(at));
}

/** Failures, worst first. Choosing one, in the table or on the map, shows what it cuts off. */
export function rankingPanel(scene: Scene, ranking: Ranking, stage: Stage): Panel {
  const { title, isOfSites, headings, spots, unlisted } = ranking;
  let chosen: WeakSpot | undefined;
  const show = (): void => {
    table.refresh();
    stage.show(chosen ? { failure: chosen, cutOff: chosen.cutOff } : { weakSpots: spots }, scene);
  };
  const enter = (): void => {
    show();
    if (chosen) stage.reveal(sitesOf(scene, chosen));
  };
  const worstOf = new Map(
    spots.flatMap((spot) => spot.chain?.others.map((other) => [spots[other], spot] as const) ?? []),
  );
  const rows = listRows(ranking);
  const isOn = (row: WeakSpot): boolean => row === (chosen && (worstOf.get(chosen) ?? chosen));
  const ranks = new Map(rows.map((spot, at) => [spot, formatted(at + 1)]));
  const columns = headings.map((heading, at) => ({ heading, text: ({ figures }: WeakSpot) => figures[at] }));
  // The panel has room for three figures. The others stand under the row that is chosen.
  const folded = columns.slice(1, -1);
  const table = new Table({
    name: title,
    items: rows,
    columns: [
      {
        heading: isOfSites ? 'Site' : 'Failure',
        text: (spot) => `${ranks.get(spot)}. ${spot.chain?.name ?? spot.name}`,
      },
      ...columns.filter((column) => !folded.includes(column)),
      ...(rows.some(({ chain }) => chain)
        ? [{ heading: 'in all', text: ({ chain }: WeakSpot) => chain?.total ?? '' }]
        : []),
    ],
    isOn,
    toggle(spot) {
      chosen = isOn(spot) ? undefined : spot;
      if (!chosen) stage.fit();
      enter();
    },
    detail(row) {
      const { name, words } = chosen ?? row;
      const point =
        row.chain &&
        paragraph(`${row.chain.length}; ${chosen === row ? 'worst at' : 'here at'} the ${name}.`);
      const figures = folded.map(({ heading, text }) => sentence(`${heading}: ${text(chosen ?? row)}`));
      return [point, paragraph(words), paragraph(figures.join(' '), 'quiet')];
    },
  });
  const hint = paragraph(
    isOfSites
      ? 'A site that no counted failure cuts off is not listed.'
      : 'Choose one to see what it cuts off.',
    'quiet',
  );
  const rest =
    unlisted > 0 && paragraph(`The page has no room for ${formatted(unlisted)} lesser ones.`, 'quiet');
  return {
    title,
    element: element('div', {}, hint, table.element, rest),
    enter,
    pick({ kind, index }) {
      const spot = spots.find(({ sites, links }) =>
        kind === 'site' ? sites.includes(index) : links.some(([link]) => link === index),
      );
      chosen = spot === chosen ? undefined : spot;
      show();
      table.element.querySelector('.detail')?.scrollIntoView({ block: 'nearest' });
    },
  };
}
