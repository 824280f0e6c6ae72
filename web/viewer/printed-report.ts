/** A scene as a short document to sign. It stands in for the page while that is printed. */
import { version } from '../../package.json';
import { fitted } from '../../src/picture/draw/camera.js';
import { fitFrame } from '../../src/picture/draw/frame.js';
import { groundShapes } from '../../src/picture/draw/ground.js';
import { MAP_STYLE, networkShapes } from '../../src/picture/draw/map.js';
import { buildOverview } from '../../src/picture/draw/overlay.js';
import { LIGHT } from '../../src/picture/draw/palette.js';
import { PLOT_KEY, plotShapes } from '../../src/picture/draw/plot.js';
import { shape } from '../../src/picture/draw/shape.js';
import type { Link, Ranking, Report, Scene } from '../../src/picture/scene/scene.js';
import { sentence } from '../../src/text/message.js';
import { formatted, listed } from '../../src/text/words.js';
import { figuresTable, linksBySide } from './comparison-panel.js';
import { element, paragraph, plainTable, svgElement, type Child } from './dom.js';
import { legendItems } from './legend.js';
import { countedEndsOf } from './pick.js';
import { listRows } from './ranking-panel.js';

/** In pixels. The page scales the figures to its width. */
const [WIDTH, LEAST_HEIGHT, MOST_HEIGHT, PLOT_HEIGHT] = [820, 380, 700, 240];
/** The rows of a table. */
const [MOST_LINKS, MOST_FAILURES] = [200, 15];

/** From now on, the scene that `current` gives is what gets printed. */
export function printAsReport(current: () => Scene | undefined): void {
  const prepare = (isPrinting: boolean): void => {
    const scene = isPrinting && current();
    document.getElementById('report')?.remove();
    // Ids within its map must come before those of the hidden one.
    if (scene && scene.report)
      document.body.prepend(buildDocument(withOrder(scene, scene.report), scene.report));
  };
  addEventListener('beforeprint', () => prepare(true));
  addEventListener('afterprint', () => prepare(false));
  matchMedia('print').addEventListener('change', ({ matches }) => prepare(matches));
}

function withOrder(scene: Scene, { order = [] }: Report): Scene {
  const links = [...scene.links];
  order.forEach(({ link, gain }, at) => (links[link] = { ...links[link], order: at + 1, gain }));
  return { ...scene, links };
}

function buildDocument(scene: Scene, { question, assumptions, phases, exposure, left }: Report): HTMLElement {
  const {
    title,
    headline,
    facts,
    warnings,
    notes,
    omitted,
    rankings = [],
    isPartial,
    comparison,
    plot,
  } = scene;
  const terms = [...assumptions, ['Program', `netbrace ${version}`]];
  const signatures = ['Prepared by', 'Approved by', 'Date'].map((words) => element('span', {}, words));
  return element(
    'article',
    { id: 'report' },
    element('h1', {}, title),
    section('The question', paragraph(question)),
    section(
      'The answer',
      paragraph(headline, 'answer'),
      paragraph(facts.join(' ')),
      ...[...warnings, omitted].map((warning) => paragraph(warning, 'warning')),
    ),
    drawMap(scene),
    comparison && section('Side by side', figuresTable(comparison)),
    ...(comparison
      ? linksBySide(scene, comparison).map((side) => section(side.title, ...listLinks(scene, side.items)))
      : [
          section(
            'The links to build',
            ...listLinks(
              scene,
              [...scene.links.keys()].filter((link) => scene.links[link].added),
            ),
            phases && plainTable(phases, { class: 'figures' }),
          ),
        ]),
    section(
      'What stays exposed',
      paragraph(exposure?.join(' ')),
      ...listFailures(isPartial ? rankings[0] : left),
    ),
    ...(isPartial ? [] : rankings).map((ranking) => section(ranking.title, ...listFailures(ranking))),
    plot &&
      section(
        'What more money would buy',
        drawFigure(PLOT_HEIGHT, plotShapes(plot, WIDTH, PLOT_HEIGHT, LIGHT)),
        paragraph(PLOT_KEY, 'quiet'),
      ),
    section(
      'Assumptions',
      element(
        'dl',
        {},
        ...terms.flatMap(([term, words]) => [element('dt', {}, term), element('dd', {}, words)]),
      ),
      notes.length > 0 && element('ul', {}, ...notes.map((note) => element('li', {}, note))),
    ),
    element('footer', {}, ...signatures),
  );
}

/** Nothing, if it has no content. */
function section(heading: string, ...content: Child[]): Child {
  return content.some(Boolean) && element('section', {}, element('h2', {}, heading), ...content);
}

function drawFigure(height: number, shapes: Parameters<typeof shape>[2]): Child {
  return svgElement(
    shape('svg', { viewBox: `0 0 ${WIDTH} ${height}`, class: 'figure', ...MAP_STYLE }, shapes),
  );
}

function drawMap(scene: Scene): Child {
  const { left, top, right, bottom } = scene.ground.bounds;
  const height = Math.round(
    Math.min(MOST_HEIGHT, Math.max(LEAST_HEIGHT, (WIDTH * (bottom - top)) / (right - left) || 0)),
  );
  const overlay = buildOverview(scene);
  const frame = fitFrame(scene, fitted(scene.ground, WIDTH, height), overlay);
  return element(
    'figure',
    {},
    drawFigure(height, [
      ...groundShapes(scene.ground, frame.camera, LIGHT),
      ...networkShapes(frame, overlay, LIGHT).shapes,
    ]),
    element('ul', { class: 'legend' }, ...legendItems(scene, overlay, LIGHT)),
  );
}

function listLinks(scene: Scene, items: readonly number[]): Child[] {
  const { links, costHeading = 'Cost or length' } = scene;
  const shown = items.toSorted((a, b) => (links[a].order ?? 0) - (links[b].order ?? 0)).slice(0, MOST_LINKS);
  const columns = (
    [
      ['Phase', 'phase'],
      ['Length', 'length'],
      [costHeading + (shown.some((link) => links[link].count > 1) ? ' each' : ''), 'cost'],
      ['Gain', 'gain'],
    ] as const
  ).filter(([, field]) => shown.some((link) => links[link][field]));
  const rows = shown.map((link, at) => [
    withRemark(`${at + 1}. ${countedEndsOf(scene, link)}`, describeLink(links[link])),
    ...columns.map(([, field]) => links[link][field]),
  ]);
  return [
    rows.length > 0 && plainTable([['Link', ...columns.map(([heading]) => heading)], ...rows]),
    shown.some((link) => links[link].gain) &&
      paragraph('A link’s gain is the exposure that it removes once the links before it are built.', 'quiet'),
    items.length > rows.length &&
      paragraph(`The build list has the other ${formatted(items.length - rows.length)}.`, 'quiet'),
  ];
}

function describeLink({ marks = [], along = [], reason, keepOut }: Link): string {
  const course = [...(along.length > 0 ? [`along ${listed(along, String)}`] : []), ...marks].join(', ');
  return [course && sentence(course), reason, keepOut].filter(Boolean).join(' ');
}

function listFailures(ranking?: Ranking): Child[] {
  if (!ranking?.spots.length) return [];
  const all = listRows(ranking);
  const rows = all
    .slice(0, MOST_FAILURES)
    .map(({ name, chain, words, figures }, at) => [
      withRemark(
        `${at + 1}. ${chain?.name ?? name}`,
        chain
          ? `${chain.length}, with an exposure of ${chain.total} in all. Worst at the ${name}. ${words}`
          : words,
      ),
      ...figures,
    ]);
  const rest = all.length - rows.length + ranking.unlisted;
  return [
    plainTable([[ranking.isOfSites ? 'Site' : 'Failure', ...ranking.headings], ...rows]),
    rest > 0 && paragraph(`Lesser ones that are not listed: ${formatted(rest)}.`, 'quiet'),
  ];
}

function withRemark(name: string, remark: string): Child {
  return element('div', {}, name, paragraph(remark, 'quiet'));
}
