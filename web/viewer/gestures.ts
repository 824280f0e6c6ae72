import type { Point } from '../../src/picture/scene/scene.js';

export interface Gestures {
  pan(by: Point): void;
  /** About the middle, unless a point is given. */
  zoom(factor: number, about?: Point): void;
  fit(): void;
  tap(at: Point, reach: number): void;
  hover(at: Point | undefined): void;
}

/** In pixels: how far a pointer may miss, and how far it may slip in a tap. */
export const MOUSE_REACH = 8;
const FINGER_REACH = 16;
const SLIP = 5;
const KEY_STEP = 60;
export const ZOOM_STEP = 1.6;

/** Turns mouse, touch and keys on `surface` into gestures. */
export function listen(surface: HTMLElement, gestures: Gestures): void {
  const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = surface.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  listenToPointers(surface, gestures, pointOf);
  surface.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      // Browsers report a pinch on a touchpad as a slow wheel with Ctrl held.
      const exponent = Math.max(-1, Math.min(1, -pixels / (event.ctrlKey ? 80 : 300)));
      gestures.zoom(2 ** exponent, pointOf(event));
    },
    { passive: false },
  );
  const keys = new Map<string, () => void>([
    ['ArrowLeft', () => gestures.pan({ x: KEY_STEP, y: 0 })],
    ['ArrowRight', () => gestures.pan({ x: -KEY_STEP, y: 0 })],
    ['ArrowUp', () => gestures.pan({ x: 0, y: KEY_STEP })],
    ['ArrowDown', () => gestures.pan({ x: 0, y: -KEY_STEP })],
    ['+', () => gestures.zoom(ZOOM_STEP)],
    ['=', () => gestures.zoom(ZOOM_STEP)],
    ['-', () => gestures.zoom(1 / ZOOM_STEP)],
    ['0', () => gestures.fit()],
  ]);
  surface.addEventListener('keydown', (event) => {
    const action = keys.get(event.key);
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}

function listenToPointers(
  surface: HTMLElement,
  gestures: Gestures,
  pointOf: (event: MouseEvent) => Point,
): void {
  const pressed = new Map<number, Point>();
  let dragging = false;
  let reach = MOUSE_REACH;
  surface.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    dragging = pressed.size > 1;
    reach = event.pointerType === 'touch' ? FINGER_REACH : MOUSE_REACH;
  });
  surface.addEventListener('pointermove', (event) => {
    const [before, now] = [pressed.get(event.pointerId), pointOf(event)];
    if (!before) return gestures.hover(now);
    dragging ||= distance(before, now) > SLIP;
    if (!dragging) return;
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    pressed.set(event.pointerId, now);
    gestures.pan({ x: (now.x - before.x) / pressed.size, y: (now.y - before.y) / pressed.size });
    if (!other) return;
    const middle = { x: (now.x + other.x) / 2, y: (now.y + other.y) / 2 };
    gestures.zoom(distance(now, other) / (distance(before, other) || 1), middle);
  });
  // Not before the click, which would close a menu that the tap has opened.
  surface.addEventListener('click', (event) => dragging || gestures.tap(pointOf(event), reach));
  for (const end of ['pointerup', 'pointercancel'] as const)
    surface.addEventListener(end, (event) => pressed.delete(event.pointerId));
  surface.addEventListener('pointerleave', () => gestures.hover(undefined));
}

export function distance(one: Point, other: Point): number {
  return Math.hypot(one.x - other.x, one.y - other.y);
}
