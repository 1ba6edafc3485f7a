// The save format, which docs/saves.md describes. A released version of it must open in every later release.
import { fail } from '../../errors.ts';
import type { Variables } from '../definition.ts';
import type { Digest, Landmark } from '../names.ts';
import type { Answer, Notice } from '../pending.ts';
import { isRecord } from '../values.ts';

export const FORMAT = 'spinneret';
export const VERSION = 2;

/** A node that has been played, or is being played. */
export interface SavedNode {
  title: string;
  visits: number;
  /** A hash of its lines. */
  fingerprint: string;
  /** Only for a node of a group: its conditions, as written. */
  when?: string | undefined;
  /** Only for a node that the run has left at least once. */
  left?: Digest | undefined;
  /** Only for a node that a frame is in. */
  outline?: Landmark[] | undefined;
  /** The outline has only the node's events. */
  isCoarse?: boolean | undefined;
  /** In a story with chapters, the edition of the chapter that it was in. */
  chapter?: string | undefined;
}

export interface SavedFrame {
  node: string;
  /** An index into the node's outline. */
  at: number;
  values?: unknown[] | undefined;
  /** What the values were worked out for. */
  needs: string;
  /** The same as a hash, for a coarse outline. */
  shape?: string | undefined;
  random: number;
  locals?: Variables | undefined;
  said?: SavedFrame | undefined;
}

/** `before` has the variables that the game set during the call, as they were. */
export type SavedAnswer = Answer & { before?: Variables | undefined };

export interface SaveData {
  story: string;
  /** The title of the story's first node. */
  start?: string | undefined;
  variables: Variables;
  /** The variables that only the game uses. */
  extras: string[];
  nodes: SavedNode[];
  /** The outermost detour first. */
  frames: SavedFrame[];
  /** The last line shown, if the run has moved on from it. */
  said?: SavedFrame | undefined;
  /** The option picked from the choice being shown. Without an index, the choice was passed. */
  chosen?: (Landmark & { index?: number | undefined }) | undefined;
  /** Of a statement that has not finished. */
  answers?: SavedAnswer[] | undefined;
  /** That statement is the first value of a variable. */
  isDeclaring?: boolean | undefined;
  /** The node that a `goto` in that statement leads to. */
  redirect?: string | undefined;
  /** What `onNode` has yet to be told. */
  notices?: Notice[] | undefined;
  random: number;
  memory: Record<string, unknown>;
  data?: unknown;
}

// Each field of a model shows the type of that field in a save. One whose name ends in `?` may be left out.
const LANDMARK = { kind: '', 'words?': '', 'tag?': '', 'code?': '', 'to?': '', 'index?': 0 };
const DIGEST = { effects: [''], moves: [''], 'causes?': { options: [''], guarded: [['']], order: '' } };
const FRAME = { node: '', at: 0, 'values?': [], needs: '', 'shape?': '', random: 0, 'locals?': {} };
export const MODEL = {
  story: '',
  'start?': '',
  variables: {},
  extras: [''],
  nodes: [
    { title: '', visits: 0, fingerprint: '', 'when?': '', 'left?': DIGEST, 'outline?': [LANDMARK], 'isCoarse?': true },
  ],
  frames: [{ ...FRAME, 'said?': FRAME }],
  'said?': FRAME,
  'chosen?': LANDMARK,
  'answers?': [{ name: '', random: 0, 'before?': {} }],
  'isDeclaring?': true,
  'redirect?': '',
  'notices?': [{ title: '', phase: '' }],
  random: 0,
  memory: {},
};

function fits(value: unknown, model: unknown): boolean {
  if (Array.isArray(model))
    return Array.isArray(value) && model.every((item) => value.every((other) => fits(other, item)));
  if (!isRecord(model)) return typeof value === typeof model;
  return (
    isRecord(value) &&
    Object.entries(model).every(([key, fieldModel]) => {
      const field = value[key.replace('?', '')];
      return (field === undefined && key.endsWith('?')) || fits(field, fieldModel);
    })
  );
}

export function damaged(): never {
  fail('This save is damaged. Load an earlier one.');
}

/** Refuses a part of a save that is not like its model. */
export function requireFit<T>(value: unknown, model: unknown): T {
  // The caller's model describes T.
  return fits(value, model) ? (value as T) : damaged();
}
