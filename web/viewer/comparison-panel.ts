import type { Comparison, Scene } from '../../src/picture/scene/scene.js';
import { element, paragraph, plainTable } from './dom.js';
import type { Panel } from './panel.js';
import { countedEndsOf } from './pick.js';
import type { Stage } from './stage.js';
import { Table } from './table.js';

export function figuresTable({ names, figures }: Comparison): HTMLElement {
  return plainTable([['', ...names], ...figures], { class: 'figures', 'aria-label': 'The two plans' });
}

/** The new links of only the first plan, of only the second, and of both. */
export function linksBySide({ links }: Scene, { names }: Comparison): { title: string; items: number[] }[] {
  return ([0, 1, undefined] as const).map((side) => ({
    title: side === undefined ? 'In both' : `Only in ${names[side]}`,
    items: [...links.keys()].filter((link) => links[link].added && links[link].side === side),
  }));
}

/** Two plans' figures side by side, and the links in which they differ. */
export function comparisonPanel(scene: Scene, comparison: Comparison, stage: Stage): Panel {
  let chosen: number | undefined;
  const enter = (): void => {
    for (const table of tables) table.refresh();
    stage.show(chosen === undefined ? {} : { chosenLinks: [chosen] }, scene);
    if (chosen !== undefined) stage.reveal([scene.links[chosen].u, scene.links[chosen].v]);
  };
  const tables = linksBySide(scene, comparison)
    .filter(({ items }) => items.length > 0)
    .map(
      ({ title, items }) =>
        new Table({
          name: title,
          items,
          columns: [
            { heading: title, text: (link) => countedEndsOf(scene, link) },
            { heading: '', text: (link) => scene.links[link].cost ?? '' },
          ],
          isOn: (link) => link === chosen,
          toggle(link) {
            chosen = link === chosen ? undefined : link;
            if (chosen === undefined) stage.fit();
            enter();
          },
          detail: (link) => [paragraph(scene.links[link].along?.join(', '))],
        }),
    );
  return {
    title: 'Comparison',
    element: element('div', {}, figuresTable(comparison), ...tables.map((table) => table.element)),
    enter,
    passive: true,
  };
}
