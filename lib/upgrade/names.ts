/** Gives old names their spelling of today. One that is still valid stays, and no two become the same. */
export class Names {
  readonly #taken: Set<string>;
  readonly #old: ReadonlySet<string>;
  readonly #renamed = new Map<string, string>();
  readonly #respell: (name: string) => string;

  constructor(old: Iterable<string>, respell: (name: string) => string) {
    this.#old = new Set(old);
    this.#taken = new Set(this.#old);
    this.#respell = respell;
  }

  has(name: string): boolean {
    return this.#old.has(name);
  }

  of(name: string): string {
    if (this.#respell(name) === name) return name;
    const renamed = this.#renamed.get(name) ?? this.fresh(name);
    this.#renamed.set(name, renamed);
    return renamed;
  }

  /** A name like this one that nothing has yet. */
  fresh(like: string): string {
    const stem = this.#respell(like);
    let name = stem;
    for (let count = 2; this.#taken.has(name); count++) name = `${stem}_${count}`;
    this.#taken.add(name);
    return name;
  }
}

export const asTitle = (name: string): string => name.replace(/(?:[\s[\]<>{}|:#$"\\]|\/\/)+/g, '_');

export const asIdentifier = (name: string): string =>
  name.replace(/[^\p{L}\p{M}\p{N}_]/gu, '_').replace(/^(?=\d)/, '_');
