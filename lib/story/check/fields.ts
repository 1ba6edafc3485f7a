// In an untyped story a field that is not there is silently null. This finds the ones that look like slips.
import type { Expression } from '../../expression/tree.ts';
import type { Diagnostics } from '../../source/diagnostics.ts';
import { withText } from '../../source/fixes.ts';
import { textOf } from '../../source/source.ts';
import { didYouMean, nearest } from '../../source/spelling.ts';
import type { StoryDialect } from '../dialect.ts';
import type { Symbols } from '../symbols.ts';

interface FieldUse {
  key: string;
  at: Expression;
  /** The variable that the path starts from. */
  root: string | undefined;
}

/** What one file shows of the story's objects. */
export class Fields {
  readonly reads: (FieldUse & { within: Expression; whole: Expression })[] = [];
  readonly writes: FieldUse[] = [];
  /** The keys of the objects that are written out, by the variable that is given them; under "" for any other. */
  readonly keys = new Map<string, Set<string>>();
  /** The variables that are given an array or a string. */
  readonly sequences = new Set<string>();
  readonly #keyOf: StoryDialect['keyOf'];

  constructor({ keyOf }: StoryDialect) {
    this.#keyOf = keyOf;
  }

  /** `owner` is the variable whose new value `node` is part of. */
  noteOperation(node: Expression, owner = ''): void {
    if (!this.#keyOf) return;
    const step = this.#keyOf(node);
    if (step) {
      const { within, key: at } = step;
      const key = plainValue(at);
      if (typeof key === 'string') this.reads.push({ key, at, root: this.#rootOf(within), within, whole: node });
      return;
    }
    const value = outline(node);
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return;
    const keys = this.keys.get(owner) ?? new Set();
    for (const key of Object.keys(value)) keys.add(key);
    this.keys.set(owner, keys);
  }

  noteAssignment(root: string, path: Expression[], value: Expression): void {
    if (!this.#keyOf) return;
    for (const at of path) {
      const key = plainValue(at);
      if (typeof key === 'string') this.writes.push({ key, at, root });
    }
    if (path.length === 0 && (typeof plainValue(value) === 'string' || Array.isArray(outline(value))))
      this.sequences.add(root);
  }

  #rootOf(node: Expression): string | undefined {
    let root = node;
    for (let step = this.#keyOf?.(root); step; step = this.#keyOf?.(root)) root = step.within;
    return root.kind === 'name' ? root.name : undefined;
  }
}

const plainValue = (node: Expression) => (node.kind === 'literal' ? node.value : null);

/** The array or the object that `node` writes out, with null for each part that is more than a literal. */
const outline = (node: Expression) =>
  node.kind === 'operation' ? node.operator.constant?.(node.operands.map(plainValue)) : undefined;

const SIZES = /^(?:length|len|size|count)$/i;

/** Shorter keys are a letter away from too many others, as `hp` is from `mp`. */
const SHORTEST_COMPARED = 4;

export function warnOfUnknownFields(all: Fields[], { tables }: Symbols, diagnostics: Diagnostics): void {
  const reads = all.flatMap((fields) => fields.reads);
  const writes = all.flatMap((fields) => fields.writes);
  if (reads.length + writes.length === 0) return;
  const columns = [...tables.values()].flatMap(([row = {}]) => Object.keys(row));
  const written = new Set([...columns, ...all.flatMap(({ keys }) => [...keys.values()].flatMap((own) => [...own]))]);
  const given = new Set([...written, ...writes.map(({ key }) => key)]);
  const read = new Set(reads.map(({ key }) => key));

  const judged = new Set<string>();
  const warnIfNear = ({ key, at, root = '' }: FieldUse, others: Set<string>, message: string) => {
    if (judged.size === judged.add(`${root} ${key}`).size) return;
    const own = root ? all.flatMap(({ keys }) => [...(keys.get(root) ?? [])]) : [];
    const meant = nearest(key, own) ?? nearest(key, others, 1);
    if (meant === undefined || meant.replace(/\d+/g, '') === key.replace(/\d+/g, '')) return;
    if (Math.max(key.length, meant.length) < SHORTEST_COMPARED && meant.toLowerCase() !== key.toLowerCase()) return;
    diagnostics.report('unknown-field', at, message, didYouMean(key, meant));
  };

  for (const use of reads) {
    const { key, within, whole } = use;
    const isSequence = () => within.kind === 'name' && all.some(({ sequences }) => sequences.has(within.name));
    if (SIZES.test(key) && (isSequence() || (key === 'length' && !given.has(key)))) {
      const meant = `len(${textOf(within)})`;
      const hint = withText(`Write ${meant}.`, whole.parenthesized ? `(${meant})` : meant);
      diagnostics.report('unknown-field', whole, `An array or a string has no field "${key}".`, hint);
    } else if (!given.has(key)) warnIfNear(use, given, `Nothing in the story has a field "${key}".`);
  }
  for (const use of writes)
    if (!written.has(use.key) && !read.has(use.key))
      warnIfNear(use, written, `This adds a field "${use.key}", which the story never reads.`);
}
