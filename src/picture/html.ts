import type { Answer } from '../report/answer.js';
import { escaped } from './draw/shape.js';
import { buildExplainedScene, type SceneContext } from './scene/build.js';
import type { Scene } from './scene/scene.js';

/** A result to explore, as one HTML document that needs nothing else. */
export async function drawHtml(answer: Answer, context: SceneContext): Promise<string> {
  return renderPage(await buildExplainedScene(answer, context));
}

export async function renderPage(scene: Scene): Promise<string> {
  const { script, style, scriptHash, styleHash } = await import('#report-page');
  const policy = [
    "default-src 'none'",
    `script-src '${scriptHash}'`,
    `style-src '${styleHash}'`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ];
  // With no "<" in it, the data cannot end its element or open a comment.
  const data = JSON.stringify(scene).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="netbrace">
<title>${escaped(`${scene.title}. ${scene.headline}`)}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<main id="viewer">
${withoutScript(scene)}
</main>
<script type="application/json" id="scene">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** What a mail program's preview shows, where scripts do not run. */
function withoutScript({ title, headline, facts, warnings }: Scene): string {
  const lines = [title, ...facts, ...warnings, 'Open this file in a browser to see the map.'];
  const paragraphs = lines.map((line) => `<p>${escaped(line)}</p>`);
  return `<header class="summary"><h1>${escaped(headline)}</h1>${paragraphs.join('')}</header>`;
}
