import { fail, type Site } from '../errors.ts';
import { checkLength } from '../script/limits.ts';

export type Key = number | string;
export type TableKind = 'Array' | 'Map' | 'StringMap';

export const fold = (key: Key): Key => (typeof key === 'string' ? key.toLowerCase() : key);

/** What NVSE calls an array: a list, or a map that keeps its keys in order. */
export class Table {
  readonly kind: TableKind;
  values: unknown[];
  /** The game's object that a string map was made from, until it is changed. It may really be a reference. */
  origin: object | undefined;
  /** Told of each change to a shared array: with the key, if only its element has changed. */
  onChange: ((key?: Key) => void) | undefined;
  /** A list has none. */
  readonly #keys: Key[] = [];

  constructor(kind: TableKind, values: unknown[] = []) {
    this.kind = kind;
    this.values = values;
  }

  get size(): number {
    return this.values.length;
  }

  /** What the commands that give a key give when there is none. */
  get badKey(): Key {
    return this.kind === 'StringMap' ? '' : -99999;
  }

  keyAt(position: number): Key {
    if (position < 0 || position >= this.size) return this.badKey;
    return this.#keys[position] ?? position;
  }

  accepts(key: unknown): key is Key {
    return typeof key === (this.kind === 'StringMap' ? 'string' : 'number');
  }

  /** Where the key is, or would go. In a list, a negative index counts from the end. */
  place(key: Key): number {
    if (this.kind === 'Array') return Math.trunc(Number(key)) + (Number(key) <= -1 ? this.size : 0);
    const wanted = fold(key);
    let [low, high] = [0, this.size];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (fold(this.keyAt(middle)) < wanted) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** -1 if the key is missing. */
  positionOf(key: unknown): number {
    if (!this.accepts(key)) return -1;
    const position = this.place(key);
    const isThere = position >= 0 && position < this.size;
    return isThere && (this.kind === 'Array' || fold(this.keyAt(position)) === fold(key)) ? position : -1;
  }

  get(key: unknown): unknown {
    return this.values[this.positionOf(key)];
  }

  set(key: unknown, value: unknown, site: Site): this {
    if (!this.accepts(key))
      fail(`The keys of this ${this.kind} are ${this.kind === 'StringMap' ? 'strings' : 'numbers'}.`, site);
    const position = this.positionOf(key);
    this.origin = undefined;
    if (position >= 0) this.values[position] = value;
    else {
      const place = this.place(key);
      if (this.kind !== 'Array') this.#keys.splice(place, 0, key);
      else if (place !== this.size) fail(`The index ${key} is outside an array of size ${this.size}.`, site);
      checkLength(this.size + 1, site);
      this.values.splice(place, 0, value);
    }
    this.onChange?.(this.keyAt(this.positionOf(key)));
    return this;
  }

  /** Gives a list other elements. */
  replace(values: unknown[]): void {
    this.values = values;
    this.onChange?.();
  }

  /** Takes over the game's entries, which is no change to tell it of. */
  refill(entries: [Key, unknown][]): void {
    const { onChange } = this;
    this.onChange = undefined;
    this.remove(0, this.size);
    for (const [key, value] of entries) this.set(key, value, '');
    this.onChange = onChange;
  }

  /** Gives how many there were. */
  remove(start: number, end: number): number {
    this.origin = undefined;
    this.#keys.splice(start, end - start);
    const { length } = this.values.splice(start, end - start);
    this.onChange?.();
    return length;
  }

  /** The positions of the keys from `low` to `high`, both included, as a start and an end. */
  between(low: Key, high: Key): [start: number, end: number] {
    const start = Math.max(this.place(low), 0);
    const last = this.place(high);
    return [start, Math.max(start, Math.min(this.size, this.positionOf(high) < 0 ? last : last + 1))];
  }

  /** A table of the same kind with some of the elements, changed by `change`. */
  select(keep: (position: number) => boolean, change = (value: unknown, _position: number) => value): Table {
    const chosen = new Table(this.kind);
    for (const [position, value] of this.values.slice().entries()) {
      if (!keep(position)) continue;
      if (this.kind !== 'Array') chosen.#keys.push(this.keyAt(position));
      chosen.values.push(change(value, position));
    }
    return chosen;
  }

  /** What `foreach` puts in its variable. */
  entryAt(position: number): Table {
    const entry = new Table('StringMap', [this.keyAt(position), this.values[position]]);
    entry.#keys.push('key', 'value');
    return entry;
  }
}

export const listOf = (values: unknown[]): Table => new Table('Array', values);
