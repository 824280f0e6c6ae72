import { formatted } from '../../src/model/words.js';
import { linksAt, otherEnd, sitesOf } from '../../src/picture/scene/incidence.js';
import type { Scene } from '../../src/picture/scene/scene.js';
import { element, paragraph, type Child } from './dom.js';
import type { Panel } from './panel.js';
import { endsOf } from './pick.js';
import type { Stage } from './stage.js';
import { Table } from './table.js';

/** The table of new links. Choosing one shows the failure that it guards against. */
export function linksPanel(scene: Scene, stage: Stage): Panel {
  const { links, costHeading } = scene;
  const isOrdered = links.some(({ order }) => order !== undefined);
  let chosen: number | undefined;

  const enter = (): void => {
    table.refresh();
    if (chosen === undefined) return stage.show({}, scene);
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
        text: (link) => (isOrdered ? `${links[link].order}. ` : '') + endsOf(scene, link),
      },
      {
        heading: isOrdered ? 'Gain' : 'Count',
        text: (link) => links[link].gain ?? formatted(links[link].count),
      },
      ...(costHeading ? [{ heading: costHeading, text: (link: number) => links[link].cost ?? '' }] : []),
    ],
    isOn: (link) => link === chosen,
    toggle(link) {
      chosen = link === chosen ? undefined : link;
      if (chosen === undefined) stage.fit();
      enter();
    },
    detail: (link) => explanation(scene, link),
  });
  const hint = paragraph('Choose a link to see the failure that it guards against.', 'quiet');
  return { title: 'New links', element: element('div', {}, hint, table.element), enter };
}

function explanation(scene: Scene, index: number): Child[] {
  const { u, v, reason, keepOut } = scene.links[index];
  const parallel = linksAt(scene)[u].some((other) => {
    const link = scene.links[other];
    return !link.added && otherEnd(link, u) === v && (!scene.directed || link.u === u);
  });
  return [
    paragraph(reason),
    paragraph(keepOut),
    parallel && paragraph('It is parallel to an existing link.', 'quiet'),
  ];
}
