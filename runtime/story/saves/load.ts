// Puts a save into a run.
import { fail } from '../../errors.ts';
import { declare, perform, playToEvent } from '../advance.ts';
import { MissingChapter } from '../chapters/missing.ts';
import { Flow, stepOf } from '../flow.ts';
import { END, type Program } from '../program.ts';
import { fromJson, isRecord } from '../values.ts';
import { World } from '../world.ts';
import { findAnswer } from './answer.ts';
import { Edition } from './edition.ts';
import { damaged, FORMAT, MODEL, requireFit, type SaveData, type SavedNode, VERSION } from './format.ts';
import type { Placed } from './place.ts';
import { readPlace } from './read-place.ts';
import { readWorld } from './read-world.ts';
import { likeness, MOSTLY } from './twins.ts';
import { fromVersion1 } from './version1.ts';

/** The texts of stored expressions that are gone are added to `lost`. */
function parse(given: unknown, program: Program, lost: string[]): SaveData {
  const notes = new Edition(program, []);
  const onLost = (text: string) => {
    const renamed = Object.keys(program.stored).find((now) => notes.isAlike(now, text));
    return renamed === undefined ? void lost.push(text) : program.stored[renamed];
  };
  let json: unknown;
  try {
    json = fromJson(typeof given === 'string' ? given : JSON.stringify(given), program.stored, onLost);
  } catch {
    damaged();
  }
  const version = isRecord(json) && json.format === FORMAT && json.version;
  if (typeof version === 'number' && version > VERSION) fail('This save is from a newer version. Update the game.');
  const saved = version === 1 ? fromVersion1(json, program) : requireFit<SaveData>(version === VERSION && json, MODEL);
  return saved.frames[0] ? saved : damaged();
}

/**
 * With `place`, the run keeps the world that it has. A save that is refused leaves the run as it was. Gives whether the
 * event to show is still to come, from a chapter that has not been fetched.
 */
export function loadSave(flow: Flow, given: unknown, what: 'all' | 'place'): boolean {
  const { program, options, world } = flow;
  const lostExpressions: string[] = [];
  const saved = parse(given, program, lostExpressions);
  program.chapters?.requireFor(saved);
  const edition = new Edition(program, saved.nodes);
  // A story keeps its saves when it is renamed: they are recognised by the lines around the saved place.
  const isFamiliar = (old: SavedNode) => {
    const node = edition.node(old.title);
    return node && node !== END && likeness(edition, old, node) > MOSTLY;
  };
  if (saved.story !== program.name && !saved.nodes.some(isFamiliar))
    fail(`This save is from another story, "${saved.story}".`);
  for (const text of lostExpressions)
    edition.lose('value', text, `The stored expression :(${text}) is no longer in the story.`);

  const loaded = new Flow(program, options, new World(program.variables, saved.random));
  program.followPast?.listLosses(saved, edition, program);
  readWorld(loaded, saved, edition);
  const placed = readPlace(loaded, saved, edition);
  for (const { title } of edition.passed) loaded.world.visits.set(title, loaded.world.visits.get(title) ?? 0);
  for (const keeper of program.keepers ?? []) keeper.settle?.(loaded);
  loaded.refresh();

  if (what === 'all') {
    world.become(loaded.world);
    flow.undeclared = program.declared.filter(([name]) => !Object.hasOwn(saved.variables, name)).reverse();
  }
  flow.standAt(loaded);
  flow.resumed = loaded.resumed;
  flow.losses = edition.losses;
  flow.redirect = placed && saved.redirect !== undefined ? edition.node(saved.redirect) : undefined;
  const notices = saved.notices?.map(({ title, phase }) => ({ title: edition.title(title), phase })) ?? [];
  flow.notices = placed ? notices : loaded.notices.slice(-1);
  try {
    showAgain(flow, saved, edition, placed);
    return false;
  } catch (error) {
    // The save is in. The run stands before the statement that failed or must wait, and `next` will meet it again.
    return error instanceof MissingChapter;
  }
}

/** Brings back the event that was showing, or else the next one, and the answer that had been given to it. */
function showAgain(flow: Flow, saved: SaveData, edition: Edition, placed: Placed | undefined): void {
  const { frame, world } = flow;
  const { answers, chosen, frames } = saved;
  const { random } = frame;
  if (!saved.isDeclaring) perform(flow, declare);
  frame.random = random;
  if (answers && placed?.match === 'same') flow.attempt = flow.program.replay?.(flow, answers) ?? { answers };
  else for (const { name } of answers ?? []) edition.lose('repeated', name, `${name}() may be called again.`);

  const label = placed?.now[placed.index]?.label;
  if (!placed || (frames.at(-1)?.values && !frame.values)) {
    // An edit has changed what the event needs, so its statement is played again, with the dice that it had.
    if (placed && frame.at !== label) world.random = random;
    perform(flow, playToEvent);
  }

  const step = stepOf(flow.frame);
  // A game must be able to tell whether a command in `current` has been sent, so only 'same' shows the saved one.
  if (step.kind === 'command' && flow.resumed !== 'same' && placed?.match === 'same' && flow.frame.at === label) {
    flow.frame.values = undefined;
    flow.refresh();
  }
  if (!chosen || !placed || step.kind !== 'choice' || flow.frame.at !== label) return;
  const index = chosen.index === undefined ? null : findAnswer(chosen, placed, step);
  if (index === null || (index !== undefined && flow.frame.values?.[2 * index] !== false)) flow.chosen = index;
}
