// The save format, which docs/saves.md describes. A released version of it must open in every later release.

import { fail } from '../errors.ts';
import type { Variables } from './definition.ts';
import type { State } from './flow.ts';
import { fromJson, isRecord, toJson } from './json.ts';
import { hash, keyOf, outlineOf, type Point } from './points.ts';
import { overlap, relocate } from './relocate.ts';
import type { Runner } from './runner.ts';
import type { Resumed, Save } from './types.ts';

const FORMAT = 'spinneret';
const VERSION = 1;

/** What a save must be like: each field here shows the type of that field there. */
const MODEL = {
  story: '',
  variables: {},
  memory: {},
  frames: [{ node: '', at: 0, outline: '', locals: {} }],
  values: [],
  /** Names what `values` were worked out for. */
  shape: '',
  chosen: 0,
  chosenKey: '',
  random: 0,
};

export type SaveData = Omit<typeof MODEL, 'values' | 'variables'> & Pick<State, 'values'> & { variables: Variables };

const pointAt = ({ frame }: Runner) => frame.node.points[frame.at];
const optionsAt = (run: Runner): Point[] => pointAt(run)?.options ?? [];

/** A reworded line keeps its values; a choice keeps them only while its options and their conditions stay as they are. */
const shapeAt = (run: Runner) =>
  hash(toJson([pointAt(run)?.details?.uses, optionsAt(run).map((option) => [keyOf(option), option.details?.uses])])) +
  hash(toJson(optionsAt(run)[0] && run.frame.node.header.tests));

export function writeSave(run: Runner): SaveData & Save {
  const { chosen, random, memory, values } = run;
  const data: SaveData & Save = {
    format: FORMAT,
    version: VERSION,
    story: run.program.name,
    variables: run.vars,
    memory,
    frames: [...run.callers, run.frame].map(({ node, at, locals = {} }) => ({
      node: node.title,
      at,
      outline: outlineOf(node),
      locals,
    })),
    values,
    shape: shapeAt(run),
    chosen,
    chosenKey: optionsAt(run).map(keyOf)[chosen] ?? '',
    random,
  };
  return JSON.parse(toJson(data));
}

function fits<Model>(value: unknown, model: Model): value is Model {
  if (Array.isArray(model))
    return Array.isArray(value) && model.every((item) => value.length > 0 && value.every((other) => fits(other, item)));
  return isRecord(model)
    ? isRecord(value) && Object.keys(model).every((key) => fits(value[key], model[key]))
    : typeof value === typeof model;
}

/** Puts a save into a fresh run. */
export function readSave(run: Runner, json: unknown): Resumed {
  const { program, options } = run;
  const saved = fromJson(JSON.stringify(json ?? null), program.stored);
  const version = isRecord(saved) && saved.format === FORMAT && saved.version;
  if (Number(version) > VERSION) fail('This save is from a newer version.');
  const isWhole = fits<SaveData>(saved, MODEL) && saved.frames.every(({ at, outline }) => at in outline.split(','));
  if (!isWhole || version !== VERSION) fail('This save is damaged.');
  const { story, variables, frames } = saved;
  // A story keeps its saves when it is renamed: they are recognised by the lines around the saved place.
  if (
    story !== program.name &&
    !frames.some(({ node, outline }) => node && overlap(outline, outlineOf(program.find(node))) > 0.5)
  ) {
    fail(`This save is from another story, "${story}".`);
  }

  run.random = saved.random;
  run.memory = saved.memory;
  for (const name in variables) if (program.refuses?.(program, name, variables[name])) delete variables[name];
  Object.assign(run.vars, variables);
  run.declare(variables);

  program.followMoves?.(program, frames);
  const lost = frames.find(({ node }) => !program.find(node));
  if (lost) {
    run.goto(options.fallback ?? fail(`The saved node "${lost.node}" is gone. Pass a "fallback" node.`));
    run.advance();
    return 'fallback';
  }

  let last: Resumed | undefined;
  let resumed: Resumed = 'same';
  for (const { node: title, at, outline, locals } of frames) {
    const node = program.node(title);
    const [label, how] = relocate(outline, at, outlineOf(node));
    if (last) run.callers = [...run.callers, run.frame];
    run.frame = { node, at: label, locals };
    last = how;
    if (how !== 'same') resumed = how;
  }

  if (last !== 'same') run.advance();
  // A save may lack the second hash.
  else if (shapeAt(run).startsWith(saved.shape)) {
    run.values = saved.values;
    run.chosen = saved.chosen;
  } else {
    // An edit has changed what the event needs, so its statement is played again.
    run.frame.at--;
    run.advance();
    run.chosen = optionsAt(run).findIndex(
      (option, index) => run.values[2 * index] && overlap(saved.chosenKey, keyOf(option)) > 0,
    );
  }
  return resumed;
}
