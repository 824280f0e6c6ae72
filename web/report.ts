/** The script of the HTML file. */
import type { Scene } from '../src/picture/scene/scene.js';
import { byId } from './viewer/dom.js';
import { printAsReport } from './viewer/printed-report.js';
import { showScene } from './viewer/viewer.js';
import './viewer/viewer.css';

const scene = JSON.parse(byId('scene', HTMLScriptElement).text) as Scene;
showScene(byId('viewer', HTMLElement), scene);
printAsReport(() => scene);
