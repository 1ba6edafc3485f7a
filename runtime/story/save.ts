// The save format, which docs/saves.md describes. A released version of it must open in every later release.
import { fail } from '../errors.ts';
import { fromJson, isRecord, toJson } from './json.ts';
import { hash, type Point } from './points.ts';
import type { Node } from './program.ts';
import { overlap, relocate } from './relocate.ts';
import type { Runner } from './runner.ts';
import { type Frame, mapFields } from './state.ts';
import type { Resumed, Save } from './types.ts';

const VERSION = 1;

interface SavedFrame {
  node: string;
  at: number;
  outline: string;
  locals: Record<string, unknown>;
}

interface SaveData extends Save {
  variables: Record<string, unknown>;
  /** The outermost first. */
  frames: SavedFrame[];
  values: unknown[];
  /** Names what `values` were worked out for. */
  shape: string;
  chosen: number;
  chosenKey: string;
  random: number;
  due: string[];
  memory: Record<string, Record<string, unknown>>;
}

function outlineOf(node: Node): string {
  node.outline ??= node.points.map(({ key }) => key).join();
  return node.outline;
}

/** A reworded line keeps its values; a choice keeps them only while its options stay as they are. */
const shapeOf = (point: Point | undefined) =>
  hash(JSON.stringify([point?.uses, point?.options.map(({ key, uses }) => [key, uses])]));

const fieldsToJson = (fields: object) =>
  Object.fromEntries(
    Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : [[name, toJson(value)]])),
  );

export function writeSave(run: Runner): SaveData {
  const point = run.frame.node.points[run.frame.at];
  const chosenKey = point?.options[run.chosen]?.key ?? '';
  return {
    format: 'spinneret',
    version: VERSION,
    story: run.program.definition.name,
    variables: fieldsToJson(run.vars),
    frames: [...run.callers, run.frame].map(({ node, at, locals = {} }) => ({
      node: node.title,
      at,
      outline: outlineOf(node),
      locals: fieldsToJson(locals),
    })),
    values: run.current ? run.values.map((value) => toJson(value)) : [],
    shape: shapeOf(point),
    chosen: chosenKey ? run.chosen : -1,
    chosenKey,
    random: run.random,
    due: [...run.due],
    memory: mapFields(run.memory, (entries) => fieldsToJson(Object.fromEntries(entries))),
  };
}

const isFrame = (frame: unknown) =>
  isRecord(frame) &&
  typeof frame.node === 'string' &&
  typeof frame.outline === 'string' &&
  typeof frame.at === 'number' &&
  frame.at in frame.outline.split(',') &&
  isRecord(frame.locals);

const isMemory = (entries: unknown) =>
  isRecord(entries) && Object.values(entries).every((entry) => typeof entry === 'number' || Array.isArray(entry));

function check(saved: unknown): asserts saved is SaveData {
  if (!isRecord(saved) || saved.format !== 'spinneret') fail('This is not a Spinneret save, or it is damaged.');
  const { version, story, variables, frames, values, shape, chosen, chosenKey, random, due, memory } = saved;
  if (Number(version) > VERSION) fail(`This save is from a newer version of Spinneret (format ${version}).`);
  const isWhole =
    version === VERSION &&
    [story, shape, chosenKey].every((field) => typeof field === 'string') &&
    [chosen, random].every(Number.isInteger) &&
    [values, due].every(Array.isArray) &&
    isRecord(variables) &&
    Array.isArray(frames) &&
    frames.length > 0 &&
    frames.every(isFrame) &&
    isRecord(memory) &&
    Object.values(memory).every(isMemory);
  if (!isWhole) fail('This save is damaged: part of it is missing or of the wrong type.');
}

/** Puts a save into a fresh run. */
export function readSave(run: Runner, saved: unknown): Resumed {
  check(saved);
  const { program, options } = run;
  const read = (json: unknown) => fromJson(json, program.stored);
  const { name } = program.definition;
  // A story keeps its saves when its file is renamed: they are recognised by the lines around the saved place.
  const isFamiliar = ({ node, outline }: SavedFrame) =>
    node && overlap(outline, outlineOf(program.find(node) ?? program.end)) > 0.5;
  if (saved.story !== name && !saved.frames.some(isFamiliar))
    fail(`This save belongs to another story, "${saved.story}", not "${name}".`);

  run.random = saved.random;
  run.memory = mapFields(saved.memory, (entries) => new Map(Object.entries(mapFields(entries, read))));
  run.due = saved.due.filter((title) => program.find(title));
  const kept = Object.entries(mapFields(saved.variables, read)).filter(
    ([key, value]) => value !== undefined && run.accepts(key, value),
  );
  Object.assign(run.vars, Object.fromEntries(kept));
  run.declare(Object.fromEntries(kept));

  const lost = saved.frames.find(({ node }) => !program.find(node));
  if (lost) {
    if (options.fallback === undefined)
      fail(`The saved node "${lost.node}" no longer exists. Pass { fallback: "Title" } to resume elsewhere.`);
    run.goto(options.fallback);
    run.advance();
    return 'fallback';
  }

  const places = saved.frames.map(({ node: title, at, outline, locals }) => {
    const node = program.find(title) ?? program.end;
    const [label, how] = relocate(outline, at, outlineOf(node));
    const frame: Frame = { node, at: label, locals: mapFields(locals, read) };
    // A point that stands in for the saved one has yet to be played, unless it is the same detour under another name.
    if (how === 'nearest' && node.points[label]?.type !== 'pause') frame.at--;
    return { frame, how };
  });
  run.callers = places.map(({ frame }) => frame);
  run.frame = run.callers.pop() ?? run.frame;
  const hows = places.map(({ how }) => how);
  if (hows.at(-1) === 'same') reshow(run, saved, saved.values.map(read));
  else run.advance();
  return hows.at(-1) === 'start' ? 'start' : hows.every((how) => how === 'same') ? 'same' : 'nearest';
}

/** Shows the saved event with its saved values, or plays its statement again if an edit has changed what it needs. */
function reshow(run: Runner, saved: SaveData, values: unknown[]): void {
  const point = run.frame.node.points[run.frame.at];
  if (shapeOf(point) === saved.shape) {
    run.values = values;
    run.chosen = saved.chosen;
    return;
  }
  run.frame.at--;
  run.advance();
  run.chosen =
    point?.options.findIndex(({ key }, index) => run.values[2 * index] && overlap(saved.chosenKey, key) > 0) ?? -1;
}
