// Runs the text. The page ends this worker if it stops answering.
import { runModule } from '../../../lib/preview/play/link.ts';
import { type Bookmark, Playtest } from '../../../lib/preview/play/playtest.ts';
import type { Action, BuiltStory, Scene } from '../../../lib/preview/protocol.ts';
import * as danmakufu from '../../../runtime/danmakufu/index.ts';
import { messageOf } from '../../../runtime/errors.ts';
import * as nvse from '../../../runtime/nvse/index.ts';
import type { Script } from '../../../runtime/script/machine.ts';
import { serve } from './calls.ts';

const RUNTIMES: Record<string, object> = { 'spinneret/runtime/danmakufu': danmakufu, 'spinneret/runtime/nvse': nvse };
/** How often an event is fired, where that is not once. */
const REPEATS = new Map([['MainLoop', 60]]);
/** Characters. More than this would freeze the page that has to lay it out. */
const MOST_SHOWN = 300_000;

export type RunnerNews = { scene: Scene; bookmark: Bookmark } | { failure: string };

let playtest: Playtest | undefined;

function show(scene: Scene): void {
  if (JSON.stringify(scene).length > MOST_SHOWN) tell({ failure: 'The story has made more text than can be shown.' });
  else if (playtest) tell({ scene, bookmark: playtest.bookmark });
}

const shown = (value: unknown) => (typeof value === 'object' ? JSON.stringify(value) : String(value));

const functions = {
  load(story: BuiltStory, bookmark: Bookmark | undefined) {
    playtest ??= new Playtest(show, bookmark);
    return playtest.load(story);
  },

  act: (action: Action) => playtest?.act(action),

  /** Gives what a script prints. Each function that it expects of the game prints its call, and gives 0. */
  runScript(code: string): string {
    let output = '';
    const print = (line: string) => {
      if (output.length + line.length > MOST_SHOWN) throw new Error('The script has printed more than can be shown.');
      output += `${line}\n`;
      return 0;
    };
    const printing = (...values: unknown[]) => print(values.map(shown).join(' '));
    try {
      const script = runModule<Script>(code, (specifier) => RUNTIMES[specifier]);
      const standIns = script.functions.map((name) => [
        name,
        (...args: unknown[]) => print(`${name}(${args.map(shown).join(', ')}) → 0`),
      ]);
      const others = standIns.filter(([name]) => !/^(?:print|writelog)$/i.test(`${name}`));
      const machine = script.load({
        functions: { ...Object.fromEntries(others), Print: printing, WriteLog: printing },
      });
      const turnOf = (event: string) => Number(event === 'Finalize') - Number(event === 'Initialize');
      for (const event of machine.events.toSorted((a, b) => turnOf(a) - turnOf(b)))
        for (let left = REPEATS.get(event) ?? 1; left > 0; left--) machine.fire(event);
      return output || 'The script printed nothing.';
    } catch (error) {
      return `${output}error: ${messageOf(error).slice(0, 2000)}`;
    }
  },
};

export type Runner = typeof functions;

const tell = serve<RunnerNews>(functions);
