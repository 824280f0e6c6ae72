import { apartIn, cutOffBy } from '../../src/picture/scene/cut-off.js';
import { sitesOf } from '../../src/picture/scene/incidence.js';
import type { Failure, Risk, Scene } from '../../src/picture/scene/scene.js';
import { counted, formatted, listed } from '../../src/text/words.js';
import { button, element, fill, paragraph, type Child } from './dom.js';
import type { Panel } from './panel.js';
import { endsOf, nameOf, type Part } from './pick.js';
import type { Stage } from './stage.js';
import { Table } from './table.js';

/** Up to this many parallel links fail one at each click; more fail together. */
const ONE_BY_ONE = 3;

/** Something that can fail, by its place in the scene's sites, links or risks. */
type Failable = Part | { readonly kind: 'group'; readonly index: number };

/** Lets the reader fail sites, links and risk groups, and says what is cut off before and after the plan. */
export class FailurePanel implements Panel {
  readonly title = 'Try a failure';
  readonly element: HTMLElement;
  /** What the reader has failed, each with how much of it: 1 but for parallel links. */
  private failed = {
    site: new Map<number, number>(),
    link: new Map<number, number>(),
    group: new Map<number, number>(),
  };
  private readonly hasPlan: boolean;
  private readonly showPlan = element('input', { type: 'checkbox', checked: true });
  private readonly effects = element('div', { class: 'effects', role: 'status' });
  private readonly restore = button('Restore all', () => this.start());
  private readonly table: Table<Failable>;

  constructor(
    private readonly scene: Scene,
    private readonly stage: Stage,
  ) {
    this.hasPlan = scene.links.some(({ added }) => added);
    this.showPlan.addEventListener('change', () => this.enter());
    const { sites, links, risks = [] } = scene;
    const kinds = [
      risks.some(({ spot }) => !spot) && 'risk groups',
      risks.some(({ spot }) => spot) && 'shared places',
    ].filter((kind) => kind !== false);
    const name = listed([...kinds, 'sites', 'links'], String).replace(/^./, (first) => first.toUpperCase());
    const toggle = (parts: readonly Failable[]): void => {
      this.toggle(parts);
      stage.reveal(sitesOf(scene, { ...this.failure, cutOff: [] }));
    };
    this.table = new Table<Failable>({
      name,
      items: [
        ...risks.map((_, index) => ({ kind: 'group', index }) as const),
        ...sites.map((_, index) => ({ kind: 'site', index }) as const),
        ...links.map((_, index) => ({ kind: 'link', index }) as const),
      ],
      columns: [
        {
          heading: name,
          text: (part) => (part.kind === 'group' ? risks[part.index].name : nameOf(scene, part)),
        },
      ],
      attributes: ({ kind, index }) =>
        kind === 'group' ? [] : (kind === 'site' ? sites : links)[index].attributes,
      remarks: ({ kind, index }) => (kind === 'group' ? [paragraph(describeMembers(risks[index]))] : []),
      found: {
        label: (count) => `Fail all ${formatted(count)}`,
        use: (parts) => {
          for (const part of parts) this.failed[part.kind].set(part.index, this.sizeOf(part));
          toggle([]);
        },
      },
      isOn: ({ kind, index }) => this.failed[kind].has(index),
      toggle: (part) => toggle([part]),
    });
    const planSwitch = this.hasPlan && element('label', {}, this.showPlan, 'Show the plan');
    this.element = element(
      'div',
      { class: 'failures' },
      paragraph('Click on the map or in the list to fail something, and again to restore it.', 'quiet'),
      links.some(({ valves }) => valves?.length) &&
        paragraph(
          'Here a link fails alone. A real break shuts its whole segment, and may cut off more.',
          'warning',
        ),
      this.effects,
      element('div', { class: 'row' }, this.restore, planSwitch),
      this.table.element,
    );
  }

  start({ sites, links, groups = [] }: Failure = { sites: [], links: [] }): void {
    const { risks = [] } = this.scene;
    const struck = risks.filter(({ name }) => groups.includes(name));
    // What fails with a group is restored with it.
    const [down, lost] = [new Set(struck.flatMap((risk) => risk.sites)), lossOf(struck)];
    const own = links.map(([link, count]) => [link, count - (lost.get(link) ?? 0)] as const);
    this.failed = {
      site: new Map(sites.filter((site) => !down.has(site)).map((site) => [site, 1])),
      link: new Map(own.filter(([, count]) => count > 0)),
      group: new Map(struck.map((risk) => [risks.indexOf(risk), 1])),
    };
    this.enter();
  }

  toggle(parts: readonly Failable[]): void {
    for (const part of parts) {
      const [failed, size] = [this.failed[part.kind], this.sizeOf(part)];
      const lost = failed.get(part.index) ?? 0;
      if (lost === size) failed.delete(part.index);
      else failed.set(part.index, size <= ONE_BY_ONE ? lost + 1 : size);
    }
    this.enter();
  }

  enter(): void {
    const { scene, hasPlan, failure } = this;
    const [before, after = before] = (hasPlan ? [false, true] : [false]).map((withPlan) => ({
      cutOff: cutOffBy(scene, failure, withPlan),
      apart: apartIn(scene, withPlan),
    }));
    const saved = without(before.cutOff, after.cutOff);
    const { cutOff } = this.showPlan.checked ? after : before;
    const overlay = this.showPlan.checked ? { saved } : { hidePlan: true };
    this.stage.show({ failure, cutOff, ...overlay }, scene);
    this.table.refresh();
    fill(this.effects, [
      effect('Failed', this.failedNames() || 'Nothing yet'),
      ...(hasPlan
        ? [this.verdict('Before the plan', before), this.verdict('After the plan', after)]
        : [this.verdict('Effect', before)]),
      this.offerSpots(),
    ]);
  }

  /** The shared places on the ways in which a failed link or site lies, and which the reader has not failed. */
  private get spotsLeftOut(): number[] {
    const {
      scene: { risks = [] },
      failed,
    } = this;
    return [...risks.keys()].filter((index) => {
      const { spot, links, sites } = risks[index];
      const isStruck =
        spot === 'stretch'
          ? links.some(([link]) => failed.link.has(link))
          : sites.some((site) => failed.site.has(site));
      return spot && isStruck && !failed.group.has(index);
    });
  }

  private offerSpots(): Child {
    const offers = this.spotsLeftOut.map((index) =>
      button(this.scene.risks?.[index].name, () => this.toggle([{ kind: 'group', index }]), {
        class: 'link',
      }),
    );
    const words = 'Other links lie in the same place, and a failure there takes them too. Try it: ';
    return (
      offers.length > 0 &&
      effect('Left out', words, ...offers.flatMap((offer, at) => (at ? ['; ', offer] : offer)))
    );
  }

  private sizeOf({ kind, index }: Failable): number {
    return kind === 'link' ? this.scene.links[index].count : 1;
  }

  private get groups(): Risk[] {
    return (this.scene.risks ?? []).filter((_, index) => this.failed.group.has(index));
  }

  private get failure(): Failure {
    const { groups, failed } = this;
    const lost = lossOf([{ links: [...failed.link] }, ...groups]);
    return {
      groups: groups.map(({ name }) => name),
      sites: [...new Set([...failed.site.keys(), ...groups.flatMap(({ sites }) => sites)])],
      links: Array.from(lost, ([link, count]) => [link, Math.min(count, this.scene.links[link].count)]),
    };
  }

  private failedNames(): string {
    const { scene, failed } = this;
    const links = [...failed.link].map(([link, lost]) => {
      const { count, added } = scene.links[link];
      const remarks = [added && 'new', count > 1 && `${formatted(lost)} of ${formatted(count)}`].filter(
        Boolean,
      );
      return endsOf(scene, link) + (remarks.length > 0 ? ` (${remarks.join(', ')})` : '');
    });
    const others = [...this.groups, ...[...failed.site.keys()].map((site) => scene.sites[site])];
    return listed([...others.map(({ name }) => name), ...links], String, 8);
  }

  /** Sites that are apart with nothing down are not the failure's doing, and are told by themselves. */
  private verdict(
    heading: string,
    { cutOff: sites, apart }: Record<'cutOff' | 'apart', readonly number[]>,
  ): Child {
    const names = listed(sites, (site) => this.scene.sites[site].name, 6);
    const nothing = apart.length > 0 ? 'Nothing more cut off' : 'Nothing cut off';
    const verdict = sites.length > 0 ? `${counted(sites.length, 'site')} cut off` : nothing;
    const strong = element(
      'strong',
      { class: sites.length > 0 ? 'bad' : apart.length + this.spotsLeftOut.length === 0 && 'good' },
      verdict,
    );
    const besides =
      apart.length > 0 && `. Even with nothing down, ${counted(apart.length, 'site is', 'sites are')} apart.`;
    return effect(heading, strong, names && `: ${names}`, besides);
  }
}

/** By link. Two causes are taken to strike different ones of its parallel links, which is the worse case. */
function lossOf(causes: readonly Pick<Failure, 'links'>[]): Map<number, number> {
  const lost = new Map<number, number>();
  for (const [link, count] of causes.flatMap(({ links }) => links))
    lost.set(link, (lost.get(link) ?? 0) + count);
  return lost;
}

function without(sites: readonly number[], others: readonly number[]): number[] {
  const taken = new Set(others);
  return sites.filter((site) => !taken.has(site));
}

function describeMembers({ sites, links, spot }: Risk): string {
  const parts = [
    links.length > 0 && counted(links.length, 'link'),
    sites.length > 0 && counted(sites.length, 'site'),
  ];
  return `${spot ? `A ${spot} with` : 'Risk group of'} ${parts.filter(Boolean).join(' and ') || 'nothing'}`;
}

export function effect(heading: string, ...content: Child[]): Child {
  return element('p', {}, element('span', { class: 'heading' }, heading), ' ', ...content);
}
