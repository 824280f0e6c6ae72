import { keyOf, type Work } from './work.js';

export type Change = (change: (work: Work) => Work, continues?: boolean) => void;

const MOST_UNDONE = 100;

/** Holds the work, and what it was before. */
export class WorkHistory {
  private readonly past: Work[] = [];

  constructor(
    public work: Work,
    private readonly onChange: () => void,
  ) {}

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  /** @param continues whether this and the last change are undone together, as those of one drag are */
  change(change: (work: Work) => Work, continues = false): void {
    const work = change(this.work);
    if (keyOf(work) === keyOf(this.work)) return;
    if (!continues && this.past.push(this.work) > MOST_UNDONE) this.past.shift();
    this.work = work;
    this.onChange();
  }

  undo(): void {
    this.work = this.past.pop() ?? this.work;
    this.onChange();
  }

  /** With no way back. */
  restart(work: Work): void {
    this.past.length = 0;
    this.work = work;
    this.onChange();
  }
}
