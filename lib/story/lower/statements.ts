// Lowers the body of a node to a resumable function.
import { hash } from '../../../runtime/story/points.ts';
import * as js from '../../emit/builders.ts';
import { site } from '../../expression/forms.ts';
import { lowerAs } from '../../expression/lower.ts';
import type { Expression } from '../../expression/tree.ts';
import { type Span, textOf } from '../../source/source.ts';
import { type Branch, type Item, isWord, type Of, type Statement, soleJump, type Text } from '../tree.ts';
import { lowerCall, lowerLocal, lowerSet } from './assignment.ts';
import { allOf, complexityOf, Marks } from './guards.ts';
import { Labels, Target } from './labels.ts';
import { RUN, runCall, type StoryScope } from './scope.ts';
import { lowerValues, TextBuilder, usesOf } from './text.ts';

/** A longer chain of `else if` would nest too deeply for the tools that read the module. */
const MOST_NESTED_BRANCHES = 20;

/** For what follows from a statement. A breakpoint on its line then finds one place at the line's start. */
const endOf = ({ source, end }: Span) => source.span(end);

const negation = (test: js.Expression) =>
  test.type === 'UnaryExpression' && test.operator === '!' ? test.argument : js.not(test);

/** What a node returns to stand at a label: the label alone, unless the event has values. */
const shown = (label: js.Expression, values: js.Expression[]) =>
  values.length > 0 ? runCall('show', label, ...values) : label;

/** Whether a run can stand somewhere in these statements, so that they need labels. */
function needsLabels(statement: Statement): boolean {
  switch (statement.kind) {
    case 'if':
      return (
        statement.branches.length > MOST_NESTED_BRANCHES ||
        statement.branches.some(({ body }) => body.some(needsLabels))
      );
    case 'goto':
      return statement.how === 'detour';
    case 'action':
      return statement.action.pauses === true;
    default:
      return !['set', 'local', 'exit', 'call'].includes(statement.kind);
  }
}

export class BodyBuilder {
  readonly labels = new Labels();
  readonly marks: Marks;
  /** As they are written, the conditions on the node's options, each with its place in its choice. */
  readonly optionTests: string[] = [];
  readonly #scope: StoryScope;
  readonly #texts: TextBuilder;
  readonly #namesBlocks: boolean;

  /** With `namesBlocks`, each block is marked with its option or condition, by which a save tells equal lines apart. */
  constructor(scope: StoryScope, namesBlocks = false) {
    this.#namesBlocks = namesBlocks;
    this.#scope = scope;
    this.#texts = new TextBuilder(scope);
    this.marks = new Marks(scope);
  }

  block(body: Statement[]): void {
    for (const statement of body) this.#statement(statement);
  }

  /** The test of whether a node's `condition` lets a link or an option lead to it, if it has one. */
  canEnter(title: string): js.Expression | undefined {
    const { symbols, runtime } = this.#scope;
    return symbols.nodes.get(title)?.[0]?.condition && runtime.call('canEnter', RUN(), js.literal(title));
  }

  #statement(statement: Statement): void {
    const scope = this.#scope;
    switch (statement.kind) {
      case 'line':
        this.#line(statement.text, statement);
        break;
      case 'command': {
        const { text } = statement;
        const uses = usesOf(text);
        const entry = scope.runtime.call(
          'command',
          js.from(text, this.#texts.template(text.pieces)),
          ...(uses ? [uses] : []),
        );
        this.#pause(entry, statement, (label) => shown(label, lowerValues(text, scope)));
        break;
      }
      case 'wait': {
        const seconds = lowerAs(statement.seconds, 'number', 'The time to wait', scope);
        const entry = scope.runtime.call('wait', js.literal(textOf(statement.seconds)));
        this.#pause(entry, statement, (label) => runCall('show', label, js.array([seconds])));
        break;
      }
      case 'choice':
        this.#choice(statement.items);
        break;
      case 'lineGroup':
        this.#lineGroup(statement.items, statement);
        break;
      case 'if':
        if (needsLabels(statement)) this.#labelledIf(statement);
        else this.#plainIf(statement);
        break;
      case 'set':
        this.#do(statement, lowerSet(statement, scope));
        break;
      case 'local':
        this.#do(statement, lowerLocal(statement, scope));
        break;
      case 'call':
        this.#do(statement, lowerCall(statement.expression, scope));
        break;
      case 'exit':
        this.labels.add(
          js.from(statement, js.returns(statement.how === 'stop' ? runCall('jump', js.literal('')) : runCall('leave'))),
        );
        break;
      case 'goto':
        this.#goto(statement);
        break;
      case 'action':
        this.#action(statement);
        break;
    }
  }

  #do(origin: Span, expression: js.Expression): void {
    this.labels.add(js.from(origin, js.statement(expression)));
  }

  #pause(entry: js.Expression, origin: Span, result: (label: js.Expression) => js.Expression): void {
    this.labels.point(entry, (label) =>
      this.labels.add(js.remark(js.from(origin, js.returns(result(js.literal(label)))), textOf(origin).slice(2, -2))),
    );
  }

  #line(text: Text, origin: Span): number {
    return this.labels.point(this.#texts.line(text, origin), (label) => {
      this.#scope.lineLabel = label;
      const say = shown(js.literal(label), lowerValues(text, this.#scope));
      this.#scope.lineLabel = 0;
      this.labels.add(js.remark(js.from(origin, js.returns(say)), textOf(text)));
    });
  }

  #goto(statement: Of<Statement, 'goto'>): void {
    const scope = this.#scope;
    const { how, target } = statement;
    const exists = isWord(target) && scope.symbols.titleOf(target.text) !== undefined;
    const wanted = scope.dialect.headers.includes('id') ? 'any' : 'string';
    const title = isWord(target)
      ? js.literal(scope.nodeNamed(target.text, target))
      : lowerAs(target, wanted, 'The title of a node', scope);
    if (how === 'detour') {
      const entry = scope.runtime.call('pause', js.literal(`detour ${textOf(target)}`));
      this.#pause(entry, statement, (label) => scope.runtime.call(how, RUN(), label, title, site(target)));
      return;
    }
    const args = exists ? [title] : [title, site(target)];
    const move = how === 'jump' ? runCall(how, ...args) : scope.runtime.call(how, RUN(), ...args);
    this.labels.add(js.from(statement, js.returns(move)));
  }

  #action(statement: Of<Statement, 'action'>): void {
    const scope = this.#scope;
    const { runtime, params, pauses } = statement.action;
    const argument = (node: Expression, index: number) => {
      const param = params[index];
      if (param === 'node' && node.kind === 'literal') return js.literal(scope.nodeNamed(String(node.value), node));
      return lowerAs(node, param === 'word' ? 'string' : param === 'number' ? param : 'any', 'This argument', scope);
    };
    const args = [site(statement), ...statement.args.map(argument)];
    if (!pauses) this.#do(statement, scope.runtime.call(runtime, RUN(), ...args));
    else
      this.#pause(scope.runtime.call('pause', js.literal(textOf(statement))), statement, (label) =>
        scope.runtime.call(runtime, RUN(), label, ...args),
      );
  }

  /** A branch's test, and a function that adds its body. */
  #guarded(branch: Branch | Item): { test: js.Expression | undefined; emit: () => void } {
    const mark = branch.guard?.once ? this.marks.add(branch) : -1;
    const emit = () => {
      if (mark >= 0) this.labels.add(js.from(endOf(branch), this.marks.see(mark)));
      this.block(branch.body);
    };
    return { test: this.marks.test(branch.guard, mark), emit };
  }

  #plainIf({ branches }: Of<Statement, 'if'>): void {
    const lowered = branches.map((branch) => {
      const { test, emit } = this.#guarded(branch);
      return { branch, test, body: this.labels.capture(emit) };
    });
    const chain = lowered.reduceRight<js.Statement | undefined>(
      (rest, { branch, test, body }) => (test ? js.from(branch, js.when(test, body, rest)) : js.block(body)),
      undefined,
    );
    if (chain) this.labels.add(chain);
  }

  #labelledIf({ branches, closer }: Of<Statement, 'if'>): void {
    const { labels } = this;
    const end = new Target();
    for (const branch of branches) {
      const isLast = branch === branches.at(-1);
      const next = isLast ? end : new Target();
      const { test, emit } = this.#guarded(branch);
      if (test) labels.add(js.from(branch, js.when(negation(test), labels.goto(next.use(), endOf(branch)))));
      this.#branch(branch, emit, isLast ? undefined : end, closer);
      labels.place(next);
    }
  }

  /** Adds a block that goes on at `end`, or with undefined at whatever is added next. */
  #branch(opener: Span, emit: () => void, end: Target | undefined, origin?: Span): void {
    const { labels } = this;
    labels.gap(this.#namesBlocks ? `1:${hash(textOf(opener).replace(/\s/g, ''))}` : 1);
    emit();
    if (end && !labels.hasLeft) for (const statement of labels.goto(end.use(), origin)) labels.add(statement);
    labels.gap(-1);
  }

  #choice(items: Item[]): void {
    const { labels } = this;
    const options = items.map((item, index) => {
      if (item.guard) this.optionTests.push(index + textOf(item.guard));
      const { test, emit } = this.#guarded(item);
      return { item, emit, available: allOf([test, this.#leadsSomewhere(item)]), start: new Target() };
    });
    const entry = this.#scope.runtime.call(
      'choice',
      js.tall(js.array(items.map(({ text }) => this.#texts.line(text)))),
    );
    labels.point(entry, (label) => {
      for (const { item, available = js.literal(true) } of options) {
        const offer = js.statement(runCall('option', available, ...lowerValues(item.text, this.#scope)));
        labels.add(js.remark(js.from(item, offer), `-> ${textOf(item.text)}`));
      }
      labels.add(js.returns(runCall('offer', js.literal(label))));
    });

    const hasBody = ({ item }: { item: Item }) => item.body.length > 0 || item.guard?.once;
    const withBodies = options.filter(hasBody);
    if (withBodies.length === 0) return;
    const end = new Target();
    const starts = js.array(options.map((option) => (hasBody(option) ? option.start : end).use()));
    const picked = js.index(starts, js.member(RUN(), 'chosen'));
    const mayBePassed = options.every(({ available }) => available);
    for (const statement of labels.goto(mayBePassed ? js.logical('??', picked, end.use()) : picked))
      labels.add(statement);
    for (const option of withBodies) {
      labels.place(option.start);
      this.#branch(option.item.text, option.emit, option === withBodies.at(-1) ? undefined : end);
    }
    labels.place(end);
  }

  #leadsSomewhere({ body }: Item): js.Expression | undefined {
    const target = soleJump(body);
    return target && this.canEnter(this.#scope.symbols.titleOf(target.text) ?? '');
  }

  #lineGroup(items: Item[], origin: Span): void {
    const { labels, marks } = this;
    const end = new Target();
    const lines = items.map((item) => ({ item, start: new Target() }));
    const candidates = lines.map(({ item, start }) => {
      const mark = marks.add(item);
      const complexity = item.guard ? complexityOf(item.guard) : 0;
      return js.array([
        marks.test(item.guard, mark) ?? js.literal(true),
        js.literal(complexity),
        js.literal(mark),
        start.use(),
      ]);
    });
    const picked = this.#scope.runtime.call('pickLine', RUN(), js.tall(js.array(candidates)));
    // Only the pick maps to the group: a breakpoint on its first line must wait until that line is the one said.
    for (const statement of labels.goto(js.logical('||', js.from(endOf(origin), picked), end.use())))
      labels.add(statement);
    for (const { item, start } of lines) {
      const emit = () => {
        start.resolve(this.#line(item.text, item));
        this.block(item.body);
      };
      this.#branch(item.text, emit, item === items.at(-1) ? undefined : end);
    }
    labels.place(end);
  }
}
