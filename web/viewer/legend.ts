import { groundCredit, KEY, legendFor } from '../../src/picture/draw/legend.js';
import { MAP_STYLE } from '../../src/picture/draw/map.js';
import type { Overlay } from '../../src/picture/draw/overlay.js';
import type { Palette } from '../../src/picture/draw/palette.js';
import { shape } from '../../src/picture/draw/shape.js';
import type { Scene } from '../../src/picture/scene/scene.js';
import { element, svgElement } from './dom.js';

export function legendItems(scene: Scene, overlay: Overlay, palette: Palette): HTMLElement[] {
  const entries = legendFor(scene, overlay, palette).map(({ words, key }) =>
    element('li', {}, svgElement(shape('svg', { ...KEY, ...MAP_STYLE, 'aria-hidden': 'true' }, key)), words),
  );
  return [...entries, element('li', { class: 'credit' }, groundCredit(scene))];
}
