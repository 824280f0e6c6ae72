import { MAP_STYLE } from '../../src/picture/draw/map.js';
import { PLOT_KEY, plotShapes } from '../../src/picture/draw/plot.js';
import { shape } from '../../src/picture/draw/shape.js';
import type { Plot, Scene } from '../../src/picture/scene/scene.js';
import { element, fill, paragraph, plainTable, svgElement } from './dom.js';
import type { Panel } from './panel.js';
import type { Stage } from './stage.js';

const [WIDTH, HEIGHT] = [360, 220];

/** The exposure that is left against what is spent, as a plot and a table. */
export function curvePanel(scene: Scene, plot: Plot, stage: Stage): Panel {
  const table = plainTable(plot.table, { 'aria-label': 'Curve' });
  const figure = element('div');
  return {
    title: 'Curve',
    element: element('div', { class: 'curve', tabindex: 0 }, figure, paragraph(PLOT_KEY, 'quiet'), table),
    enter() {
      const frame = { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, ...MAP_STYLE, 'aria-hidden': 'true' };
      fill(figure, [svgElement(shape('svg', frame, plotShapes(plot, WIDTH, HEIGHT, stage.palette)))]);
      stage.show({}, scene);
    },
  };
}
