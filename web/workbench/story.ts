/** Retells the solver's steps for the map. It only keeps count of what the steps say, and decides nothing. */
import type { Biset } from '../../src/model/cut.js';
import { wallValue, type CutRule } from '../../src/model/rule.js';
import type { Step } from '../../src/model/run.js';
import type { Overlay } from '../../src/picture/draw/overlay.js';
import type { Link, Scene } from '../../src/picture/scene/scene.js';
import { counted, formatted, listed } from '../../src/text/words.js';

/** The steps of one run, with the rule that it kept to. */
export interface Trace extends CutRule {
  readonly steps: readonly Step[];
}

/** The state after one step. */
export interface Moment {
  readonly stage: 'Algorithm 1: minimal even extension' | 'Algorithm 3: splitting off' | 'Done';
  readonly sentences: readonly string[];
  readonly scene: Scene;
  readonly overlay: Overlay & { readonly toS: readonly number[] };
}

export function narrate(scene: Scene, trace: Trace): Moment[] {
  const teller = new Teller(scene, trace);
  return [...trace.steps.map((step) => teller.tell(step)), teller.conclude()];
}

class Teller {
  private m: number[];
  private links: Link[];
  private rounds = 0;

  constructor(
    private readonly scene: Scene,
    private readonly trace: Trace,
  ) {
    this.m = scene.sites.map(() => 0);
    this.links = scene.links.filter(({ added }) => !added);
  }

  tell(step: Step): Moment {
    switch (step.kind) {
      case 'extend':
        this.m = this.m.map(() => step.m);
        return this.moment('Algorithm 1: minimal even extension', [
          `A new vertex s is joined to every vertex with capacity m = ${formatted(step.m)}.`,
          `Now every biset has f ≥ ${formatted(this.trace.target)}. Each m in turn is lowered as far as that stays true.`,
        ]);
      case 'decrease':
        return this.decrease(step);
      case 'parity':
        this.m = this.m.with(step.vertex, this.m[step.vertex] + 1);
        return this.moment(
          'Algorithm 1: minimal even extension',
          [
            `The total is odd, and a link has two ends. So m(${this.name(step.vertex)}), the last odd one, rises by 1.`,
          ],
          [step.vertex],
        );
      case 'round':
        return this.round(step.horrifying);
      case 'split':
        return this.split(step);
    }
  }

  conclude(): Moment {
    const total = this.links.reduce((sum, { added, count }) => sum + (added ? count : 0), 0);
    return this.moment('Done', [`Nothing is left at s. The splits have added ${counted(total, 'link')}.`]);
  }

  private decrease({ vertex, m, tight }: Extract<Step, { kind: 'decrease' }>): Moment {
    const change = m === this.m[vertex] ? 'stays at' : `drops from ${formatted(this.m[vertex])} to`;
    this.m = this.m.with(vertex, m);
    const reason = tight ? `It can go no lower, since this biset is tight: ${this.describe(tight)}` : '';
    const sentences = [`m(${this.name(vertex)}) ${change} ${formatted(m)}.`, reason];
    return this.moment('Algorithm 1: minimal even extension', sentences, [vertex], tight);
  }

  private round(horrifying?: Biset): Moment {
    const guide = horrifying
      ? [
          'X is horrifying: it blocks two neighbours of s. So one inside it is paired with one outside.',
          `X has ${this.describe(horrifying)}`,
        ]
      : ['No horrifying biset is at hand, so any two neighbours of s are paired.'];
    return this.moment(
      'Algorithm 3: splitting off',
      [`Round ${++this.rounds} begins.`, ...guide],
      [],
      horrifying,
    );
  }

  private split({ u, v, amount, blocker }: Extract<Step, { kind: 'split' }>): Moment {
    const pair = `${this.name(u)} and ${this.name(v)}`;
    const chosenLinks = amount > 0 ? [this.add(u, v, amount)] : [];
    const emptied = [u, v].filter((vertex) => this.m[vertex] === 0);
    const sentences = [
      amount > 0
        ? `${pair} are split off, which adds ${counted(amount, 'link')}.`
        : `${pair} cannot be split off.`,
      blocker
        ? `This biset blocks ${amount > 0 ? 'any more' : 'them'}: ${this.describe(blocker)}`
        : `That uses up m at ${listed(emptied, (vertex) => this.name(vertex))}.`,
    ];
    const moment = this.moment('Algorithm 3: splitting off', sentences, [u, v], blocker);
    return { ...moment, overlay: { ...moment.overlay, chosenLinks } };
  }

  /** Moves `amount` from the links to s onto the link uv, and returns that link's place. */
  private add(u: number, v: number, amount: number): number {
    this.m = this.m.map((m, vertex) => (vertex === u || vertex === v ? m - amount : m));
    const isPair = (link: Link): boolean =>
      link.added === true && link.u + link.v === u + v && [u, v].includes(link.u);
    const count = amount + (this.links.find(isPair)?.count ?? 0);
    this.links = [...this.links.filter((link) => !isPair(link)), { u, v, count, added: true }];
    return this.links.length - 1;
  }

  /** A biset's members, and its f term by term. */
  private describe({ inner, wall }: Biset): string {
    const names = (vertices: Int32Array): string => `{${[...vertices].map((v) => this.name(v)).join(', ')}}`;
    const leaves = (from: number, to: number): boolean =>
      inner.includes(from) && !inner.includes(to) && !wall.includes(to);
    const out = this.links.reduce(
      (sum, { u, v, count }) => sum + (leaves(u, v) || leaves(v, u) ? count : 0),
      0,
    );
    const toS = inner.reduce((sum, vertex) => sum + this.m[vertex], 0);
    const through = wallValue(this.trace, wall);
    const terms = [`${formatted(out)} on links`, `${formatted(toS)} to s`];
    if (wall.length > 0) terms.unshift(`${formatted(through)} through the wall`);
    const members = `inner set ${names(inner)}, ${wall.length > 0 ? `wall ${names(wall)}` : 'no wall'}`;
    return `${members}; f = ${terms.join(' + ')} = ${formatted(through + out + toS)}.`;
  }

  private name(vertex: number): string {
    return this.scene.sites[vertex].name;
  }

  private moment(
    stage: Moment['stage'],
    sentences: string[],
    chosenSites: number[] = [],
    biset?: Biset,
  ): Moment {
    const groups = biset && [{ inner: [...biset.inner], wall: [...biset.wall], lacks: '', words: '' }];
    const scene = { ...this.scene, links: this.links };
    return { stage, sentences, scene, overlay: { toS: this.m, chosenSites, groups } };
  }
}
