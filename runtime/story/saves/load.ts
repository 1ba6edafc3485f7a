// Puts a save into a run.
import { fail } from '../../errors.ts';
import { declare, perform, playToEvent } from '../advance.ts';
import { Flow, type Frame, startOf, stepOf } from '../flow.ts';
import { END, type Program } from '../program.ts';
import type { Step } from '../steps.ts';
import type { Resumed } from '../types.ts';
import { fromJson, isRecord } from '../values.ts';
import { World } from '../world.ts';
import { findAnswer } from './answer.ts';
import { coarseShape } from './coarse.ts';
import { Edition, sharedNames } from './edition.ts';
import { damaged, FORMAT, MODEL, requireFit, type SaveData, type SavedFrame, VERSION } from './format.ts';
import { needsOf } from './outline.ts';
import { listCrossings, type Placed, place } from './place.ts';
import { fromVersion1 } from './version1.ts';

function parse(given: unknown, program: Program, onLost: (text: string) => void): SaveData {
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

function readVariables({ program, world }: Flow, saved: SaveData, edition: Edition): void {
  const extras = new Set(saved.extras);
  for (const [name, value] of Object.entries(saved.variables)) {
    if (program.refuses?.(program, name, value)) {
      edition.lose('value', name, `The variable "${name}" can no longer hold its saved value, so it starts over.`);
      delete saved.variables[name];
      continue;
    }
    world.vars[name] = value;
    if (!Object.hasOwn(program.variables, name) && !extras.has(name))
      edition.lose(
        'variable',
        name,
        `The variable "${name}" is gone. If it was renamed, add "// spinneret-was ${name}".`,
      );
  }
}

function readWorld(flow: Flow, saved: SaveData, edition: Edition): void {
  const { program, world } = flow;
  for (const [was, now] of program.renamedVariables ?? []) {
    if (!Object.hasOwn(saved.variables, was)) continue;
    saved.variables = { [now]: saved.variables[was], ...saved.variables };
    delete saved.variables[was];
  }
  for (const { title, visits } of saved.nodes) {
    const node = edition.node(title);
    if (node && visits) world.visits.set(node.title, visits + (world.visits.get(node.title) ?? 0));
  }
  for (const keeper of program.keepers ?? []) keeper.load(flow, saved, edition);
  readVariables(flow, saved, edition);
  world.memory = new Map(Object.entries(saved.memory));
  world.data = saved.data;
}

/** Whether a choice's values are as `Flow.option` leaves them. */
const areOffers = (values: unknown[], { options }: Step) =>
  options.every((_, index) => typeof values[2 * index] === 'boolean' && Array.isArray(values[2 * index + 1]));

/** The frame for a place. It keeps its values if its event is still there and needs the same ones. */
function frameAt({ now, index, match }: Placed, saved: SavedFrame, edition: Edition): Frame {
  const { node = END, label: at = 0 } = now[index] ?? {};
  const { values, shape, needs, random, locals = {} } = saved;
  const step = stepOf({ node, at });
  const frame = { node, at, values: undefined, random, locals };
  // A changed command is another effect, which must not follow the one that the game has had.
  const isShown = step.kind === 'choice' || (values && (match === 'same' || (match === 'reworded' && step.id)));
  if (!isShown) return frame;
  const fits = shape
    ? coarseShape(node, step).startsWith(shape)
    : edition.respell(needs) === edition.respell(needsOf(step));
  if (!values || !fits) return { ...frame, at: at - 1 };
  return areOffers(values, step) ? { ...frame, values } : damaged();
}

/** Takes the run through the jumps and detours that now lie between a frame's old node and its place. */
function travel(flow: Flow, { now, index }: Placed): void {
  for (const { node, label: at, kind, code, to } of now[index]?.via ?? []) {
    flow.frame = { ...startOf(node), at };
    if (kind === 'pause') flow.callers = [...flow.callers, flow.frame];
    else if (code === 'jump') flow.jump(to);
    else flow.countVisit();
  }
}

function resumedAt({ old, now, index, match }: Placed): Resumed {
  if (match === 'same' || (match === 'reworded' && now[index]?.kind === 'choice')) return 'same';
  return index === 0 && sharedNames(old, now) === 0 ? 'start' : 'nearest';
}

/** Gives the place of the innermost frame, or undefined if the run has had to fall back. */
function readPlace(flow: Flow, saved: SaveData, edition: Edition): Placed | undefined {
  const nodes = new Map(saved.nodes.map((node) => [node.title, node]));
  const nodeOf = ({ node: title, at }: SavedFrame) => {
    const node = nodes.get(title);
    return node?.outline?.[at] ? node : damaged();
  };
  let placed: Placed | undefined;
  flow.resumed = 'same';
  for (const frame of saved.frames) {
    const isPending = frame === saved.frames.at(-1) && saved.answers !== undefined && !saved.isDeclaring;
    if (placed) flow.callers = [...flow.callers, flow.frame];
    placed = place(edition, nodeOf(frame), frame.at, isPending);
    if (!placed) {
      const advice = `Add "was: ${frame.node}" to its successor, or pass a "fallback" node.`;
      flow.goto(flow.program.node(flow.options.fallback ?? fail(`The saved node "${frame.node}" is gone. ${advice}`)));
      flow.resumed = 'fallback';
      return undefined;
    }
    listCrossings(edition, placed);
    travel(flow, placed);
    flow.frame = frameAt(placed, frame, edition);
    if (resumedAt(placed) !== 'same') flow.resumed = resumedAt(placed);
  }

  const said = saved.said && place(edition, nodeOf(saved.said), saved.said.at, false);
  const { node, at, values } = said && saved.said ? frameAt(said, saved.said, edition) : flow.frame;
  if (values && stepOf({ node, at }).kind === 'line') flow.said = { node, at, values };
  return placed;
}

/** With `place`, the run keeps the world that it has. A save that is refused leaves the run as it was. */
export function loadSave(flow: Flow, given: unknown, what: 'all' | 'place'): void {
  const { program, options, world } = flow;
  const lostExpressions: string[] = [];
  const saved = parse(given, program, (text) => lostExpressions.push(text));
  const edition = new Edition(program, saved.nodes);
  // A story keeps its saves when it is renamed: they are recognised by the lines around the saved place.
  const isFamiliar = saved.nodes.some((old) => {
    const node = edition.node(old.title);
    return node && node !== END && edition.resembles(old, node);
  });
  if (saved.story !== program.name && !isFamiliar) fail(`This save is from another story, "${saved.story}".`);
  for (const text of lostExpressions)
    edition.lose('value', text, `The stored expression :(${text}) is no longer in the story.`);

  const loaded = new Flow(program, options, new World(program.variables, saved.random));
  readWorld(loaded, saved, edition);
  const placed = readPlace(loaded, saved, edition);
  loaded.refresh();

  if (what === 'all') {
    world.become(loaded.world);
    flow.undeclared = program.declared.filter(([name]) => !Object.hasOwn(saved.variables, name)).reverse();
  }
  flow.standAt(loaded);
  flow.resumed = loaded.resumed;
  flow.losses = edition.losses;
  flow.redirect = placed && saved.redirect !== undefined ? edition.node(saved.redirect) : undefined;
  if (!placed) flow.notices = loaded.notices.slice(-1);
  try {
    showAgain(flow, saved, edition, placed);
  } catch {
    // The save is in. The run stands before the statement that failed or must wait, and `next` will meet it again.
  }
}

/** Brings back the event that was showing, or else the next one, and the answer that had been given to it. */
function showAgain(flow: Flow, saved: SaveData, edition: Edition, placed: Placed | undefined): void {
  const { frame, world } = flow;
  const { answers, chosen, frames } = saved;
  const { random } = frame;
  if (!saved.isDeclaring) perform(flow, declare);
  frame.random = random;
  if (answers && placed?.match === 'same') flow.attempt = { answers };
  else for (const { name } of answers ?? []) edition.lose('repeated', name, `${name}() may be called again.`);

  const label = placed?.now[placed.index]?.label;
  if (!placed || (frames.at(-1)?.values && !frame.values)) {
    // An edit has changed what the event needs, so its statement is played again, with the dice that it had.
    if (placed && frame.at !== label) {
      const { code } = stepOf({ ...frame, at: frame.at + 1 });
      if (code) edition.lose('repeated', code, `${code} is called again.`);
      world.random = random;
    }
    perform(flow, playToEvent);
  } else if (frame.at === 0 && (!answers || saved.isDeclaring)) flow.announce(frame.node, 'enter');

  const step = stepOf(flow.frame);
  if (!chosen || !placed || step.kind !== 'choice' || flow.frame.at !== label) return;
  const index = chosen.index === undefined ? null : findAnswer(chosen, placed, step);
  if (index === null || (index !== undefined && flow.frame.values?.[2 * index] !== false)) flow.chosen = index;
}
