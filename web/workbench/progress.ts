import type { Progress } from '../../src/model/run.js';
import { sentence } from '../../src/text/message.js';
import { describeAmount } from '../../src/text/words.js';
import { byId } from '../viewer/dom.js';

/** Shows what the solver is doing; without `progress`, that it is done. */
export function showProgress(progress?: Progress): void {
  const box = byId('progress', HTMLElement);
  if (!progress && box.contains(document.activeElement)) byId('undo', HTMLElement).focus();
  box.hidden = !progress;
  if (!progress) return;
  const { phase, done, total, search } = progress;
  const bar = box.querySelector('progress');
  if (total > 0) bar?.setAttribute('value', String(done / total));
  else bar?.removeAttribute('value');
  const amount = (value: number): string => describeAmount(value, search?.unit ?? '');
  const standing =
    search && Number.isFinite(search.best)
      ? `Best ${amount(search.best)}, bound ${amount(search.bound)}. `
      : '';
  byId('phase', HTMLElement).textContent = `${standing}${sentence(phase).slice(0, -1)}…`;
}
