import { sitesOf } from '../../src/picture/scene/incidence.js';
import type { Ranking, Scene, WeakSpot } from '../../src/picture/scene/scene.js';
import { formatted } from '../../src/text/words.js';
import { element, paragraph } from './dom.js';
import type { Panel } from './panel.js';
import type { Stage } from './stage.js';
import { Table } from './table.js';

/** Failures, worst first. Choosing one, in the table or on the map, shows what it cuts off. */
export function rankingPanel(
  scene: Scene,
  { title, headings, spots, unlisted }: Ranking,
  stage: Stage,
): Panel {
  let chosen: WeakSpot | undefined;
  const show = (): void => {
    table.refresh();
    stage.show(chosen ? { failure: chosen, cutOff: chosen.cutOff } : { weakSpots: spots }, scene);
  };
  const enter = (): void => {
    show();
    if (chosen) stage.reveal(sitesOf(scene, chosen));
  };
  const ranks = new Map(spots.map((spot, at) => [spot, formatted(at + 1)]));
  const table = new Table({
    name: title,
    items: spots,
    columns: [
      { heading: 'Failure', text: (spot) => `${ranks.get(spot)}. ${spot.name}` },
      ...headings.map((heading, at) => ({ heading, text: ({ figures }: WeakSpot) => figures[at] })),
    ],
    isOn: (spot) => spot === chosen,
    toggle(spot) {
      chosen = spot === chosen ? undefined : spot;
      if (!chosen) stage.fit();
      enter();
    },
    detail: ({ words }) => [paragraph(words)],
  });
  const hint = paragraph('Choose one to see what it cuts off.', 'quiet');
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
