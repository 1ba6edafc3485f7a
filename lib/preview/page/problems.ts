// What the compiler has to say of the latest text.
import { part } from '../../../runtime/player/element/dom.ts';
import type { Diagnostic } from '../../source/diagnostics.ts';
import { counted } from '../../source/words.ts';
import type { Build, Host } from '../protocol.ts';
import { sourceLink, whenChanged } from './widgets.ts';

const MOST_SHOWN = 50;

export function createProblems(host: Host) {
  const drawOne = ({ severity, path, line, column, message, frame, hint }: Diagnostic) =>
    part(
      'div',
      `problem ${severity}`,
      {},
      part('p', 'cause', {}, ...sourceLink(host, { path, line }, `${path}:${line}:${column}`), ' ', message),
      part('pre', 'frame', {}, frame),
      ...(hint ? [part('p', 'hint', {}, hint)] : []),
    );
  const errors = part('div', 'errors', { role: 'alert' });
  const count = part('summary', 'count');
  const list = part('div', 'list');
  const warnings = part('details', 'warnings', { hidden: true }, count, list);

  const drawErrors = whenChanged(([found, failure, hasStory]: [Diagnostic[], string | undefined, boolean]) => {
    const total = found.length + (failure ? 1 : 0);
    const title = `${counted(total, 'error')}.${hasStory ? ' The last good story is still playable.' : ''}`;
    const failures = failure ? [part('pre', 'frame', {}, failure)] : [];
    const shown = [part('p', 'count', {}, title), ...failures, ...found.slice(0, MOST_SHOWN).map(drawOne)];
    errors.replaceChildren(...(total > 0 ? shown : []));
  });
  const drawWarnings = whenChanged((found: Diagnostic[]) => {
    warnings.hidden = found.length === 0;
    count.textContent = counted(found.length, 'warning');
    list.replaceChildren(...found.slice(0, MOST_SHOWN).map(drawOne));
  });

  return {
    element: part('div', 'problems', {}, errors, warnings),
    draw({ diagnostics, failure }: Omit<Build, 'story'>, hasStory: boolean): void {
      drawErrors([diagnostics.filter(({ severity }) => severity === 'error'), failure, hasStory]);
      drawWarnings(diagnostics.filter(({ severity }) => severity === 'warning'));
    },
  };
}
