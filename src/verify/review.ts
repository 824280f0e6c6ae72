import type { ImprovementRemark } from '../documents/exposure-types.js';
import type { CostModel, Instance } from '../model/instance.js';
import type { Run } from '../model/run.js';
import type { Message } from '../text/message.js';

export interface Objection {
  readonly claim: ImprovementRemark['claim'];
  readonly message: Message;
}

/** One plan before the checker, and what has been found so far. */
export class Review<Kind extends Instance = Instance> {
  constructor(
    readonly instance: Kind,
    readonly costModel: CostModel,
    readonly run: Run,
    readonly flaws: Objection[] = [],
  ) {}

  reject(claim: Objection['claim'], message: Message): undefined {
    this.flaws.push({ claim, message });
  }
}

/** Sums in another order, and the integer program's tolerances, differ by less than this part. */
const TOLERANCE = 1e-6;

/** True too when either is no number. */
export function exceeds(a: number, b: number, noise = 0): boolean {
  return !(a - b <= TOLERANCE * Math.min(Math.abs(a), Math.abs(b)) + noise);
}

export function differ(a: number, b: number, noise = 0): boolean {
  return exceeds(a, b, noise) || exceeds(b, a, noise);
}
