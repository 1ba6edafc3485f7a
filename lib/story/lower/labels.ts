import type * as ES from 'estree';
import type { Gap } from '../../../runtime/story/definition.ts';
import * as js from '../../emit/builders.ts';
import type { Span } from '../../source/source.ts';

/** A label that is jumped to before its number is known. */
export class Target {
  readonly #uses: ES.SimpleLiteral[] = [];

  /** The label's number, filled in later. */
  use(): ES.SimpleLiteral {
    const number: ES.SimpleLiteral = { type: 'Literal', value: 0 };
    this.#uses.push(number);
    return number;
  }

  get isUsed(): boolean {
    return this.#uses.length > 0;
  }

  resolve(label: number): void {
    for (const number of this.#uses) number.value = label;
  }
}

/**
 * Lays out a node as a `switch` over labels, beside the script that says what stands at each. A statement at which a
 * run can stand has label n right before it and n + 1 right after, so that it can be played again or passed.
 */
export class Labels {
  /** The entries for labels 1, 2... */
  readonly script: js.Expression[] = [];
  readonly #cases: ES.SwitchCase[] = [];
  #statements: js.Statement[] = [];
  #label = 0;
  /** Whether the last label has neither an entry nor a statement yet. */
  #isFresh = false;
  #loops = false;

  constructor() {
    this.#open();
  }

  /** Whether the statement added last never lets the next one run. */
  get hasLeft(): boolean {
    const type = this.#statements.at(-1)?.type;
    return type === 'ReturnStatement' || type === 'ContinueStatement';
  }

  add(statement: js.Statement): void {
    this.#statements.push(statement);
    this.#isFresh = false;
  }

  /** The statements that `emit` adds, which must need no labels. */
  capture(emit: () => void): js.Statement[] {
    const outer = this.#statements;
    const inner: js.Statement[] = [];
    this.#statements = inner;
    emit();
    this.#statements = outer;
    return inner;
  }

  /** Adds a place at which a run can stand, and gives its label. `emit` adds its statements. */
  point(entry: js.Expression, emit: (label: number) => void): number {
    if (!this.#isFresh) this.#open();
    const label = this.#label;
    this.script[label - 1] = entry;
    emit(label);
    this.#open();
    return label;
  }

  /** Notes the start or end of a block, so that a save whose line is gone does not resume in another branch. */
  gap(kind: Gap): void {
    this.script[this.script.length - Number(this.#isFresh)] = js.literal(kind);
    this.#isFresh = false;
  }

  place(target: Target): void {
    if (!target.isUsed) return;
    if (this.#statements.length > 0) this.#open();
    target.resolve(this.#label);
  }

  /** The statements that go on from the label that `label` gives. */
  goto(label: js.Expression, origin?: Span): js.Statement[] {
    this.#loops = true;
    const statements: js.Statement[] = [js.statement(js.assign(js.id('at'), label)), { type: 'ContinueStatement' }];
    return origin ? statements.map((statement) => js.from(origin, statement)) : statements;
  }

  /**
   * The body of the node's function. What no statement wrote is mapped to `title`: a debugger would otherwise show it
   * as the line printed before it, which may be in a branch that is not being played.
   */
  finish(title?: Span): js.Statement[] {
    const atTitle = <T extends ES.Node>(node: T): T => (title && !node.origin ? js.from(title, node) : node);
    for (const { consequent } of this.#cases) consequent.forEach(atTitle);
    // The script's last entry is a gap, and a debugger stops after it when the script is built.
    this.script.slice(-1).forEach(atTitle);
    if (this.#cases.length === 1) return this.#statements;
    const dispatch = atTitle<js.Statement>({ type: 'SwitchStatement', discriminant: js.id('at'), cases: this.#cases });
    return [this.#loops ? js.forever(dispatch) : dispatch];
  }

  #open(): void {
    this.#label = this.script.push(js.literal(0));
    this.#statements = [];
    this.#cases.push({ type: 'SwitchCase', test: js.literal(this.#label), consequent: this.#statements });
    this.#isFresh = true;
  }
}
