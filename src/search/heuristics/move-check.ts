import type { Editor } from '../../model/problem.js';
import type { Draft, Move } from './draft.js';

/** Enough for a test that stays in the neighbourhood. */
export const ARCS_PER_TEST = 5000;

/** Makes moves on a feasible draft only as far as it stays feasible. */
export class MoveCheck {
  private readonly editor: Editor;

  constructor(private readonly draft: Draft) {
    const { problem, clock } = draft.task;
    this.editor = problem.edit(draft.augmented(), clock.run);
  }

  /**
   * Makes a move as often as it is feasible, up to `times`, and says whether it did at all. The draft learns
   * each cut that stood in the way.
   * @param budget arcs that one test may look at before the move is given up
   */
  attempt(move: Move, times: number, budget?: number): boolean {
    const { draft } = this;
    while (times > 0) {
      this.edit(move, times);
      const verdict = this.verdict(move, budget);
      if (verdict !== 'unknown') draft.apply(move, times);
      if (verdict === undefined) return true;
      this.edit(move, -times);
      if (verdict === 'unknown') return false;
      draft.learn(verdict);
      draft.apply(move, -times);
      times = Math.min(times - 1, draft.allowance(move));
    }
    return false;
  }

  /** Takes away every link that is not needed, the dearest first. */
  async prune(budget?: number): Promise<void> {
    const { candidates, clock } = this.draft.task;
    const links = this.draft.links().map(({ u, v }) => ({ u, v, cost: candidates.cost(u, v) }));
    for (const { u, v } of links.sort((a, b) => b.cost - a.cost)) {
      const move: Move = [{ u, v, sign: -1 }];
      this.attempt(move, this.draft.allowance(move), budget);
      await clock.yield();
    }
  }

  private edit(move: Move, times: number): void {
    for (const { u, v, sign } of move) this.editor.change(u, v, sign * times);
  }

  private verdict(move: Move, budget?: number): ReturnType<Editor['violatedCutBetween']> {
    for (const { u, v, sign } of move) {
      const found = sign < 0 ? this.editor.violatedCutBetween(u, v, budget) : undefined;
      if (found) return found;
    }
    return undefined;
  }
}
