import { OUTLINE_STEP, type Outline } from '../scene/scene.js';

/** Takes paths as a canvas does, and leaves out the points that are very near the one before. */
export class OutlinesBuilder {
  private readonly outlines: number[][] = [];
  private x = 0;
  private y = 0;

  moveTo(x: number, y: number): void {
    this.outlines.push([]);
    this.x = this.y = 0;
    this.lineTo(x, y);
  }

  lineTo(x: number, y: number): void {
    const [dx, dy] = [Math.round(x / OUTLINE_STEP) - this.x, Math.round(y / OUTLINE_STEP) - this.y];
    const outline = this.outlines[this.outlines.length - 1];
    if (outline.length > 0 && Math.abs(dx) + Math.abs(dy) < 3) return;
    outline.push(dx, dy);
    this.x += dx;
    this.y += dy;
  }

  build(): Outline[] {
    return this.outlines.filter((outline) => outline.length > 2);
  }
}
