// The entries of a node's script. A module imports only the kinds that it has.

import { showChoice } from './events.ts';
import { type Branch, type Entry, type MOVES, NONE, type Show, type Step, step } from './steps.ts';
import type { Line } from './text.ts';

export const branch = (condition: string, body: Entry[] = NONE): Branch => ({ option: undefined, condition, body });

export const option = (line: Line, body: Entry[] = NONE, condition = ''): Branch => ({ option: line, condition, body });

/** An `<<if>>`, a `<<once>>` or a line group. `calls` are those that its conditions make to the game. */
export const fork = (branches: Branch[], calls?: string): Entry => ({ fork: step('fork', calls), branches });

export const menu = (branches: Branch[], calls?: string): Entry => ({
  fork: step('choice', calls, '', showChoice),
  branches,
});

const showWait: Show = (_run, _step, [seconds]) => ({ type: 'wait', seconds: Number(seconds) });

export const wait = (seconds: string): Step => step('wait', 'wait', seconds, showWait, { uses: [seconds] });

/** Version 1 saves know a detour by the `id` that it was written with, if it was. */
export const pause = (code: string, target?: string, id?: string): Step =>
  step('pause', code, target, undefined, id ? { uses: [id] } : undefined);

export const move = (how: (typeof MOVES)[number], target?: string): Step => step('move', how, target);
