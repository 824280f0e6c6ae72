/** What the user can say of a site or link, from the map or from a list. */
import { takes } from '../../src/options/table.js';
import { isJointSite, type Point, type Scene } from '../../src/picture/scene/scene.js';
import { button, byId, element, fill, paragraph, type Child } from '../viewer/dom.js';
import type { Panel } from '../viewer/panel.js';
import { nameOf, type Part } from '../viewer/pick.js';
import type { Stage } from '../viewer/stage.js';
import { describeAttributes, Table } from '../viewer/table.js';
import type { WorkHistory } from './work/history.js';
import {
  areSame,
  linksUnder,
  withLink,
  withSiteToggled,
  type Ends,
  type LinkFlag,
  type SiteFlag,
  type Work,
} from './work/work.js';

/** With the forbidden links and the sites that take none, which a plan does not show. */
export function withChoices(scene: Scene, work: Work): Scene {
  if (!takes(work.job, 'banLink')) return scene;
  const siteOf = new Map(scene.sites.map(({ id }, site) => [id, site]));
  const closed = new Set<string | undefined>(work.excluded.ends);
  return {
    ...scene,
    sites: scene.sites.map((site) => (closed.has(site.id) ? { ...site, closed: true } : site)),
    forbidden: linksUnder(work, 'banLink').flatMap((ends) => {
      const [u, v] = ends.map((id) => siteOf.get(id));
      return u === undefined || v === undefined ? [] : [[u, v] as const];
    }),
  };
}

export class Steering {
  private readonly menu = byId('menu', HTMLElement);
  /** The site at which a link that is to be required begins. */
  private from?: number;

  constructor(
    private readonly scene: Scene,
    private readonly history: WorkHistory,
    private readonly say: (message?: string) => void,
  ) {}

  /** Opens the menu of a part, at a point of the window. */
  pick(part: Part, at: Point, fail?: () => void): void {
    const { menu, scene } = this;
    const { attributes, reason }: Partial<Scene['links'][number]> = (
      part.kind === 'site' ? scene.sites : scene.links
    )[part.index];
    fill(menu, [
      element('p', {}, element('strong', {}, nameOf(scene, part))),
      paragraph(reason ?? describeAttributes(attributes, '\n'), 'quiet about'),
      ...this.actionsOn(part),
      fail && this.action('Try its failure', fail),
    ]);
    menu.togglePopover(true);
    menu.style.left = `${Math.max(0, Math.min(at.x + 10, innerWidth - menu.offsetWidth - 8))}px`;
    menu.style.top = `${Math.max(0, Math.min(at.y + 10, innerHeight - menu.offsetHeight - 8))}px`;
  }

  actionsOn({ kind, index }: Part): Child[] {
    return kind === 'site' ? this.siteActions(index) : this.linkActions(index);
  }

  /** The same for those who do not point. */
  sitesPanel(stage: Stage): Panel {
    const { scene } = this;
    let chosen: number | undefined;
    const enter = (): void => {
      table.refresh();
      const chosenSites = chosen === undefined ? [] : [chosen];
      stage.show({ chosenSites }, scene);
      stage.reveal(chosenSites);
    };
    const table = new Table({
      name: 'Sites',
      items: [...scene.sites.keys()],
      columns: [{ heading: 'Site', text: (index) => nameOf(scene, { kind: 'site', index }) }],
      attributes: (site) => scene.sites[site].attributes,
      isOn: (site) => site === chosen,
      toggle(site) {
        chosen = site === chosen ? undefined : site;
        enter();
      },
      detail: (site) => [
        paragraph(describeAttributes(scene.sites[site].attributes, '\n'), 'quiet about'),
        element('div', { class: 'row' }, ...this.siteActions(site)),
      ],
    });
    return { title: 'Sites', element: element('div', {}, table.element), enter };
  }

  private siteActions(site: number): Child[] {
    const { from, scene } = this;
    // Another plan has other taps and branches.
    if (isJointSite(scene.sites[site])) return [];
    const { job, excluded } = this.history.work;
    const id = this.idOf(site);
    const toggle = (flag: SiteFlag, exclude: string, include: string): Child =>
      takes(job, flag) &&
      this.change(excluded[flag].includes(id) ? include : exclude, (work) => withSiteToggled(work, flag, id));
    const begin = (): void => {
      this.from = site;
      this.say(`Now choose the site at the other end of the link from ${scene.sites[site].name}.`);
    };
    return [
      from !== undefined &&
        from !== site &&
        this.setLink(`Require the link from ${scene.sites[from].name}`, from, site, 'buildLink'),
      (!scene.sites[site].role || excluded.protect.includes(id)) &&
        toggle('protect', 'It needs no protection', 'Protect it again'),
      toggle('ends', 'It takes no new links', 'Let it take new links'),
      takes(job, 'buildLink') && this.action('Require a link from here…', begin),
    ];
  }

  private linkActions(link: number): Child[] {
    const { work } = this.history;
    if (!takes(work.job, 'buildLink')) return [];
    const { u, v, added } = this.scene.links[link];
    if ([u, v].some((end) => isJointSite(this.scene.sites[end]))) return [];
    const ends: Ends = [this.idOf(u), this.idOf(v)];
    const offer = (flag: LinkFlag, verb: string): Child =>
      linksUnder(work, flag).some((other) => areSame(ends, other, this.scene.directed))
        ? this.setLink('Leave it to the plan', u, v)
        : this.setLink(`${verb} ${added ? 'this link' : 'a new link beside it'}`, u, v, flag);
    return [offer('buildLink', 'Require'), offer('banLink', 'Forbid')];
  }

  private setLink(label: string, u: number, v: number, flag?: LinkFlag): Child {
    return this.change(label, (work) =>
      withLink(work, [this.idOf(u), this.idOf(v)], this.scene.directed, flag),
    );
  }

  private change(label: string, change: (work: Work) => Work): Child {
    return this.action(label, () => this.history.change(change));
  }

  private action(label: string, act: () => void): Child {
    return button(label, () => {
      this.menu.togglePopover(false);
      act();
    });
  }

  private idOf(site: number): string {
    return this.scene.sites[site].id ?? '';
  }
}
