import type { Group, Proof, Scene } from '../../src/picture/scene/scene.js';
import { listed } from '../../src/text/words.js';
import { element, paragraph } from './dom.js';
import type { Panel } from './panel.js';
import type { Stage } from './stage.js';
import { Table } from './table.js';

/** The certificate: its argument, and its groups on the map with what each lacks. */
export function proofPanel(scene: Scene, { argument, groups }: Proof, stage: Stage): Panel {
  let chosen: Group | undefined;
  const enter = (): void => {
    table.refresh();
    stage.show({ groups: chosen ? [chosen] : groups }, scene);
    if (chosen) stage.reveal([...chosen.inner, ...chosen.wall]);
  };
  const table = new Table({
    name: 'Parts',
    items: groups,
    columns: [
      { heading: 'Part', text: ({ inner }) => listed(inner, (site) => scene.sites[site].name) },
      { heading: 'Links short', text: ({ lacks }) => lacks },
    ],
    isOn: (group) => group === chosen,
    toggle(group) {
      chosen = group === chosen ? undefined : group;
      if (!chosen) stage.fit();
      enter();
    },
    detail: ({ words }) => [paragraph(words)],
  });
  const content = [...argument.map((sentence) => paragraph(sentence)), groups.length > 0 && table.element];
  return { title: 'Why no fewer?', element: element('div', {}, ...content), enter };
}
