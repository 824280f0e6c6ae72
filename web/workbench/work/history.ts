import { keyOf, type Project, type Work } from './work.js';

export type Change = (change: (work: Work) => Work, continues?: boolean) => void;

const MOST_UNDONE = 100;

/** Holds the work and the scenarios, and what they were before. */
export class WorkHistory {
  /** The present is the last. */
  states: readonly Project[];
  private undone: Project[] = [];

  constructor(
    first: Project,
    private readonly onChange: () => void,
  ) {
    this.states = [first];
  }

  get project(): Project {
    return this.states[this.states.length - 1];
  }

  get work(): Work {
    return this.project.work;
  }

  get canUndo(): boolean {
    return this.states.length > 1;
  }

  /** @param continues whether this and the last change are undone together, as those of one drag are */
  change(change: (work: Work) => Work, continues = false): void {
    const before = { ...this.work, plan: undefined };
    const work = change(before);
    if (keyOf(work) !== keyOf(before)) this.changeProject({ work }, continues);
  }

  changeProject(change: Partial<Project>, continues = false): void {
    const project = { ...this.project, ...change };
    if (keyOf(project) === keyOf(this.project)) return;
    this.restart([
      ...(continues && this.canUndo ? this.states.slice(0, -1) : this.states.slice(-MOST_UNDONE)),
      project,
    ]);
  }

  undo(): void {
    if (this.canUndo) this.restart(this.states.slice(0, -1), [...this.undone, this.project]);
  }

  redo(): void {
    if (this.undone.length > 0)
      this.restart([...this.states, ...this.undone.slice(-1)], this.undone.slice(0, -1));
  }

  restart(states: readonly Project[], undone: Project[] = []): void {
    [this.states, this.undone] = [states, undone];
    this.onChange();
  }
}
