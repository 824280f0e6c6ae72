import { sitesOf } from '../../src/picture/scene/incidence.js';
import type { Failure, Point, Scene, Witness } from '../../src/picture/scene/scene.js';
import { counted, listed } from '../../src/text/words.js';
import { comparisonPanel } from './comparison-panel.js';
import { curvePanel } from './curve-panel.js';
import { button, element, paragraph, type Child } from './dom.js';
import { effect, FailurePanel } from './failure-panel.js';
import { linksPanel } from './links-panel.js';
import { Tabs, type Panel } from './panel.js';
import { nameOf, type Part } from './pick.js';
import { proofPanel } from './proof-panel.js';
import { rankingPanel } from './ranking-panel.js';
import { Stage } from './stage.js';

/** What the workbench adds to a scene. */
export interface Additions {
  /** Whether the scene is the network as it was read, before the settings have had their say on its links. */
  readonly isBare: boolean;
  /** The title of the tab to open with, if there is such a one. */
  readonly tab?: string;
  panels(stage: Stage): Panel[];
  /** The buttons under a new link's row. */
  actionsOn(part: Part): Child[];
  /** Takes the clicks on the map that would fail something. `fail` does that, where it can be done. */
  pick(part: Part, at: Point, fail?: () => void): void;
}

/**
 * Fills `root` with a scene: its summary, its map and the panels beside it.
 * @param before the stage that it replaces, whose view of the map it keeps
 */
export function showScene(root: HTMLElement, scene: Scene, additions?: Additions, before?: Stage): Stage {
  before?.dispose();
  const stage = new Stage(scene, before);
  // With part of the network missing, or links that may not count, what a failure cuts off cannot be told.
  const { comparison, report, isPartial, rankings = [] } = scene;
  const failures =
    scene.omitted || comparison || additions?.isBare ? undefined : new FailurePanel(scene, stage);
  const panels = [
    comparison && comparisonPanel(scene, comparison, stage),
    scene.witness && witnessPanel(scene, scene.witness, stage),
    !comparison && scene.links.some(({ added }) => added)
      ? linksPanel(scene, stage, additions?.actionsOn)
      : undefined,
    ...[...rankings, isPartial ? undefined : report?.left].map((ranking) =>
      ranking?.spots.length ? rankingPanel(scene, ranking, stage) : undefined,
    ),
    scene.plot && curvePanel(scene, scene.plot, stage),
    scene.proof && proofPanel(scene, scene.proof, stage),
    failures,
    ...(additions?.panels(stage) ?? []),
  ].filter((panel) => panel !== undefined);

  const fail =
    failures &&
    ((part: Part, besides?: Failure): void => {
      tabs.select(failures);
      failures.start(besides);
      failures.toggle([part]);
    });
  const pickerOf = (panel: Panel): Stage['onPick'] => {
    if (panel.passive) return undefined;
    if (panel === failures) return (part) => failures.toggle([part]);
    if (!additions) return panel.pick ?? (fail && ((part) => fail(part, stage.overlay.failure)));
    return (part, at) => {
      panel.pick?.(part);
      additions.pick(part, at, fail && (() => fail(part)));
    };
  };
  const tabs = new Tabs(panels, (panel) => (stage.onPick = pickerOf(panel)));
  root.replaceChildren(summary(scene), stage.element, ...(panels.length > 0 ? [tabs.element] : []));
  if (panels.length > 0) tabs.select(panels.find(({ title }) => title === additions?.tab) ?? panels[0]);
  else stage.show({}, scene);
  return stage;
}

function summary({ title, headline, facts, warnings, notes, omitted, report }: Scene): HTMLElement {
  const list = element('ul', {}, ...notes.map((note) => element('li', {}, note)));
  return element(
    'header',
    { class: 'summary' },
    report && button('Print the report', () => print(), { class: 'link print' }),
    paragraph(title, 'title'),
    element('h1', {}, headline),
    paragraph(facts.join(' '), 'facts'),
    ...warnings.map((warning) => paragraph(warning, 'warning')),
    paragraph(omitted && `${omitted} Failures cannot be tried on a part.`, 'warning'),
    notes.length > 0 && element('details', {}, element('summary', {}, counted(notes.length, 'note')), list),
  );
}

function witnessPanel(scene: Scene, witness: Witness, stage: Stage): Panel {
  const names = (sites: readonly number[]): string => listed(sites, (site) => scene.sites[site].name, 40);
  const links = listed(witness.links, ([link]) => nameOf(scene, { kind: 'link', index: link }), 40);
  const isOnWays = scene.risks?.some(({ name, spot }) => spot && witness.groups?.includes(name));
  const entries = [
    [isOnWays ? 'Fails' : 'Risk group', witness.groups?.join(', ') ?? ''],
    ['Down', names(witness.sites)],
    ['Links cut', links],
    ['Cut off', names(witness.cutOff)],
  ].filter(([, text]) => text);
  return {
    title: 'Weak spot',
    element: element(
      'div',
      { tabindex: 0 },
      element('div', { class: 'effects' }, ...entries.map(([heading, text]) => effect(heading, text))),
    ),
    enter() {
      stage.show({ failure: witness, cutOff: witness.cutOff }, scene);
      stage.reveal(sitesOf(scene, witness));
    },
  };
}
