// `spinneret/hot`: moves the runs of a story into its edited text. Only a development server's modules import this.
import { messageOf } from './errors.ts';
import type { LinkedStory as Story } from './story/define.ts';
import { outlineOf } from './story/points.ts';
import type { Program } from './story/program.ts';
import type { Runner } from './story/runner.ts';
import { writeSave } from './story/save.ts';

const typesIn = (keys: string[]) => keys.map((key) => key.split(' ')[0]).join();

/**
 * A save finds its line by the words around it, which fails when all of them change, as when a speaker is renamed.
 * One edit that leaves a node's shape as it was has left the line where it was.
 */
function outlineAfterEdit(outline: string, at: number, keys: string[]): string {
  const old = outline.split(',');
  const isReworded = typesIn(old) === typesIn(keys) && !keys.includes(old[at] ?? '') && !old.includes(keys[at] ?? '');
  return isReworded ? keys.join() : outline;
}

/** Throws, and leaves the run in its old text, if it has no place in the new. */
function move(run: Runner, program: Program): void {
  const saved = writeSave(run);
  for (const frame of saved.frames) {
    const node = program.find(frame.node);
    if (!node) throw new Error(`The node "${frame.node}" is gone.`);
    frame.outline = outlineAfterEdit(frame.outline, frame.at, outlineOf(node).split(','));
  }
  const { program: old, translate, resumed, vars } = run;
  try {
    run.program = program;
    run.translate = undefined;
    program.translations?.speak(run, run.language);
    run.restore(saved);
  } catch (error) {
    Object.assign(run, { program: old, translate });
    throw error;
  }
  // Finding a place can play statements a second time, which must not count twice.
  for (const name of Object.keys(saved.variables)) {
    const isChanged = JSON.stringify(run.vars[name]) !== JSON.stringify(vars[name]);
    if (isChanged && !program.refuses?.(program, name, vars[name])) run.set(name, vars[name]);
  }
  run.resumed = resumed;
}

/** One story through all its edits. */
class LiveStory {
  /** What the game holds. It always stands for the latest text. */
  readonly facade: Story;
  #story: Story;
  #edits = 0;
  readonly #runs = new Set<WeakRef<Runner>>();

  constructor(story: Story) {
    this.#story = story;
    const tracked: Partial<Story> = {
      start: (...args) => this.#track(this.#story.start(...args)),
      resume: (...args) => this.#track(this.#story.resume(...args)),
    };
    this.facade = new Proxy(story, {
      get: (_, key) => Reflect.get(Object.hasOwn(tracked, key) ? tracked : this.#story, key),
    });
  }

  async update(story: Story): Promise<void> {
    const edit = ++this.#edits;
    const loaded = story.languages.filter((language) => this.#story.program.translations?.has(language));
    await Promise.all(loaded.map((language) => story.loadLanguage(language)));
    if (edit !== this.#edits) return;
    this.#story = story;
    const runs: Runner[] = [];
    for (const reference of this.#runs) {
      const run = reference.deref();
      try {
        if (run) {
          move(run, story.program);
          runs.push(run);
        } else this.#runs.delete(reference);
      } catch (error) {
        console.warn(`[spinneret] ${messageOf(error)} A run of "${story.name}" keeps its old text until it moves on.`);
      }
    }
    // The runtime is typed without the DOM.
    const page = globalThis as Partial<EventTarget>;
    page.dispatchEvent?.(new CustomEvent('spinneret:update', { detail: { story: this.facade, runs } }));
  }

  #track(run: Runner): Runner {
    this.#runs.add(new WeakRef(run));
    const next = run.next.bind(run);
    run.next = () => {
      this.#catchUp(run);
      const event = next();
      return (this.#catchUp(run) && run.current) || event;
    };
    return run;
  }

  /** Gives a run that an edit left behind another try. True if that moved it. */
  #catchUp(run: Runner): boolean {
    if (run.program === this.#story.program) return false;
    try {
      move(run, this.#story.program);
      return true;
    } catch {
      // `update` has said why.
      return false;
    }
  }
}

/** Called by each version of a story's module, with an object that outlives them all. Gives what the module exports. */
export function keepLive(story: Story, data: { live?: LiveStory } = {}): Story {
  data.live?.update(story);
  data.live ??= new LiveStory(story);
  return data.live.facade;
}
