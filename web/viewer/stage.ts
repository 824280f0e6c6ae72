import { toScene, toScreen, type Camera } from '../../src/picture/draw/camera.js';
import { fitFrame, type Frame } from '../../src/picture/draw/frame.js';
import { groundShapes } from '../../src/picture/draw/ground.js';
import { MAP_STYLE, networkShapes } from '../../src/picture/draw/map.js';
import type { Overlay } from '../../src/picture/draw/overlay.js';
import { DARK, LIGHT, type Palette } from '../../src/picture/draw/palette.js';
import { shape } from '../../src/picture/draw/shape.js';
import type { Point, Scene } from '../../src/picture/scene/scene.js';
import { button, element, fill, svgElement } from './dom.js';
import { listen, MOUSE_REACH, ZOOM_STEP } from './gestures.js';
import { legendItems } from './legend.js';
import { nameOf, pick, type Part } from './pick.js';
import { Viewpoint } from './viewpoint.js';

/** In milliseconds. A map that is slower to draw than `LIVE` slides as an image, and is drawn when at rest. */
const LIVE = 50;
const REST = 160;

const KEYS = 'Arrow keys move the map, plus and minus zoom, and 0 shows all.';

/** The zoomable map with its legend. */
export class Stage {
  readonly element: HTMLElement;
  overlay: Overlay = {};
  /** Set while clicks on sites and links mean something. `at` is in the browser's window. */
  onPick?: (part: Part, at: Point) => void;

  private readonly surface = element('div', {
    class: 'surface',
    tabindex: 0,
    role: 'application',
    'aria-label': `Map of the network. ${KEYS}`,
  });
  private readonly slide = element('div', { class: 'slide', 'aria-hidden': 'true' });
  private readonly groundLayer = svgElement(shape('svg', MAP_STYLE));
  private readonly networkLayer = svgElement(shape('svg', MAP_STYLE));
  private readonly tooltip = element('div', { class: 'tooltip', hidden: true });
  private readonly legend = element('ul', { class: 'legend', 'aria-label': 'Legend' });
  private readonly viewpoint: Viewpoint;
  private readonly darkness = matchMedia('(prefers-color-scheme: dark)');
  private readonly resizing = new ResizeObserver(() => this.resized());

  /** What is on the screen, which lags behind the viewpoint while the map slides. */
  private frame?: Frame;
  private groundKey = '';
  private slow = false;
  private request = 0;
  private resting = 0;

  /** @param before the stage that it replaces. If the ground is the same, so is the viewpoint. */
  constructor(
    private scene: Scene,
    before?: Stage,
  ) {
    const [old, bounds] = [before?.scene, scene].map((each) => JSON.stringify(each?.ground.bounds));
    this.viewpoint = before && old === bounds ? before.viewpoint : new Viewpoint(scene.ground);
    this.slide.append(this.groundLayer, this.networkLayer);
    this.surface.append(this.slide, this.tooltip);
    const window = element('div', { class: 'window' }, this.surface, this.controls());
    this.element = element('section', { class: 'stage', 'aria-label': 'Map' }, window, this.legend);
    this.resizing.observe(this.surface);
    this.darkness.onchange = () => this.show(this.overlay, this.scene);
  }

  /** @param scene another with the same sites, to stand in from now on */
  show(overlay: Overlay, scene: Scene): void {
    [this.overlay, this.scene] = [overlay, scene];
    fill(this.legend, legendItems(scene, overlay, this.palette));
    this.drawSoon();
  }

  reveal(sites: readonly number[]): void {
    this.viewpoint.reveal(sites.map((site) => this.scene.sites[site]));
    this.drawSoon();
  }

  fit(): void {
    this.viewpoint.fit();
    this.drawSoon();
  }

  dispose(): void {
    this.resizing.disconnect();
    this.darkness.onchange = null;
  }

  get palette(): Palette {
    return this.darkness.matches ? DARK : LIGHT;
  }

  /** Connects the gestures, and returns the buttons that stand for them. */
  private controls(): HTMLElement {
    const zoom = (factor: number, about?: Point): void => {
      this.viewpoint.zoom(factor, about);
      this.moved();
    };
    const pan = (by: Point): void => {
      this.viewpoint.pan(by);
      this.moved();
    };
    const tap = (at: Point, reach: number): void => {
      const part = this.partAt(at, reach);
      const { left, top } = this.surface.getBoundingClientRect();
      this.hover(undefined);
      if (part) this.onPick?.(part, { x: left + at.x, y: top + at.y });
    };
    listen(this.surface, { pan, zoom, tap, fit: () => this.fit(), hover: (at) => this.hover(at) });
    const named = (name: string): Record<string, string> => ({ 'aria-label': name, title: name });
    return element(
      'div',
      { class: 'zoom' },
      button('+', () => zoom(ZOOM_STEP), named('Zoom in')),
      button('−', () => zoom(1 / ZOOM_STEP), named('Zoom out')),
      button('All', () => this.fit(), named('Show all')),
    );
  }

  private partAt(at: Point, reach: number): Part | undefined {
    if (!this.frame) return undefined;
    const asDrawn = toScreen(this.frame.camera, toScene(this.viewpoint.camera, at));
    return pick(this.frame, this.overlay, asDrawn, reach);
  }

  private hover(at: Point | undefined): void {
    const part = at && this.partAt(at, MOUSE_REACH);
    this.tooltip.hidden = !part;
    this.surface.classList.toggle('pointing', Boolean(part && this.onPick));
    if (!part || !this.frame) return;
    this.tooltip.textContent = nameOf(this.frame.scene, part);
    const left = Math.min(at.x + 12, this.frame.camera.width - this.tooltip.offsetWidth - 4);
    this.tooltip.style.translate = `${left}px ${at.y > 44 ? at.y - 34 : at.y + 18}px`;
  }

  private resized(): void {
    this.viewpoint.resize(this.surface.clientWidth, this.surface.clientHeight);
    this.draw();
  }

  private moved(): void {
    this.hover(undefined);
    if (!this.slow || !this.frame) return this.drawSoon();
    const { camera } = this.viewpoint;
    const corner = toScreen(camera, toScene(this.frame.camera, { x: 0, y: 0 }));
    const scale = camera.scale / this.frame.camera.scale;
    this.slide.style.transform = `translate(${corner.x}px, ${corner.y}px) scale(${scale})`;
    clearTimeout(this.resting);
    this.resting = window.setTimeout(() => this.drawSoon(), REST);
  }

  private drawSoon(): void {
    this.request ||= requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    cancelAnimationFrame(this.request);
    this.request = 0;
    const { camera } = this.viewpoint;
    if (camera.width === 0 || camera.height === 0) return;
    const start = performance.now();
    this.drawGround(camera);
    this.frame = fitFrame(this.scene, camera, this.overlay);
    const underButtons = { left: camera.width - 52, top: 0, right: camera.width, bottom: 118 };
    const { shapes } = networkShapes(this.frame, this.overlay, this.palette, [underButtons]);
    fill(this.networkLayer, shapes.map(svgElement));
    this.slide.style.transform = '';
    requestAnimationFrame(
      () => (this.slow = performance.now() - start > LIVE || this.scene.links.length > 2000),
    );
  }

  private drawGround(camera: Camera): void {
    const key = JSON.stringify([camera, this.darkness.matches]);
    if (key === this.groundKey) return;
    this.groundKey = key;
    fill(this.groundLayer, groundShapes(this.scene.ground, camera, this.palette).map(svgElement));
    for (const layer of [this.groundLayer, this.networkLayer]) {
      layer.setAttribute('viewBox', `0 0 ${camera.width} ${camera.height}`);
    }
  }
}
