import { buildOverview } from '../../src/picture/draw/overlay.js';
import { sitesOf } from '../../src/picture/scene/incidence.js';
import type { Scene } from '../../src/picture/scene/scene.js';
import { listed } from '../../src/text/words.js';
import { element, paragraph, type Child } from './dom.js';
import type { Panel } from './panel.js';
import { countedEndsOf, type Part } from './pick.js';
import type { Stage } from './stage.js';
import { Table } from './table.js';

/** The table of new links, each with its reason. Choosing one draws the failure that it guards against. */
export function linksPanel(scene: Scene, stage: Stage, actionsOn?: (part: Part) => Child[]): Panel {
  const { links, costHeading } = scene;
  const isOrdered = links.some(({ order }) => order !== undefined);
  let chosen: number | undefined;

  const enter = (): void => {
    table.refresh();
    if (chosen === undefined) return stage.show(buildOverview(scene), scene);
    const { u, v, guards } = links[chosen];
    stage.show({ chosenLinks: [chosen], failure: guards, saved: guards?.cutOff }, scene);
    stage.reveal([u, v, ...(guards ? sitesOf(scene, guards) : [])]);
  };
  const table = new Table({
    name: 'New links',
    items: [...links.keys()].filter((link) => links[link].added),
    columns: [
      {
        heading: 'Between',
        text: (link) => (isOrdered ? `${links[link].order}. ` : '') + countedEndsOf(scene, link),
      },
      ...(links.some(({ phase }) => phase)
        ? [{ heading: 'Phase', text: (link: number) => links[link].phase ?? '' }]
        : []),
      ...(isOrdered ? [{ heading: 'Gain', text: (link: number) => links[link].gain ?? '' }] : []),
      ...(costHeading
        ? [
            {
              heading: costHeading + (links.some(({ added, count }) => added && count > 1) ? ' each' : ''),
              text: (link: number) => links[link].cost ?? '',
            },
          ]
        : []),
    ],
    isOn: (link) => link === chosen,
    toggle(link) {
      chosen = link === chosen ? undefined : link;
      if (chosen === undefined) stage.fit();
      enter();
    },
    remarks(link) {
      const { marks, along = [], reason, keepOut } = links[link];
      const tags = marks?.map((mark) => element('span', { class: 'tag' }, mark));
      return [
        tags && element('p', {}, ...tags),
        along.length > 0 && paragraph(`Along ${listed(along, String)}.`),
        paragraph(reason),
        paragraph(keepOut),
      ];
    },
    detail: (index) =>
      actionsOn ? [element('div', { class: 'row' }, ...actionsOn({ kind: 'link', index }))] : [],
  });
  const hint = `Choose a link to draw the failure that it guards against${actionsOn ? ', or to require or forbid it' : ''}.`;
  return { title: 'New links', element: element('div', {}, paragraph(hint, 'quiet'), table.element), enter };
}
