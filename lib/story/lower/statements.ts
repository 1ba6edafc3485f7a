// Lowers the body of a node to a resumable function, and to the entries of the script that stands beside it.
import * as js from '../../emit/builders.ts';
import { site } from '../../expression/forms.ts';
import { lowerAs } from '../../expression/lower.ts';
import type { Expression } from '../../expression/tree.ts';
import { type Span, textOf } from '../../source/source.ts';
import { isWord, type Of, type Statement, type Text, type Word } from '../tree.ts';
import { lowerCall, lowerLocal, lowerSet } from './assignment.ts';
import { lowerArguments } from './command.ts';
import { type Blocks, type Entry, lowerChoice, lowerIf, lowerLineGroup } from './forks.ts';
import { canEnter } from './guards.ts';
import { Labels } from './labels.ts';
import { Risk, riskOf } from './risk.ts';
import { RUN, runCall, type StoryScope } from './scope.ts';
import { lowerValues, TextBuilder, usesOf } from './text.ts';

/** Deeper entries stand apart, or they would nest too deeply for the tools that read the module. */
const MOST_NESTED_ENTRIES = 20;

const WITHOUT_EFFECT = new Set<Statement['kind']>(['line', 'choice', 'lineGroup', 'if', 'wait']);

/** A command without its brackets. */
const written = (statement: Span) => textOf(statement).slice(2, -2).trim();

/** A save knows an effect by its text, and must take `set x to 1` and `set x = 1` for the same one. */
function withEquals(statement: Of<Statement, 'set'>): string {
  const { source, start, end, symbol, operator } = statement;
  if (operator || textOf(symbol) === '=') return written(statement);
  return `${source.text.slice(start + 2, symbol.start)}=${source.text.slice(symbol.end, end - 2)}`.trim();
}

export class BodyBuilder implements Blocks {
  readonly labels = new Labels();
  readonly scope: StoryScope;
  readonly texts: TextBuilder;
  /** The blocks whose entries stand apart, the innermost first. */
  readonly nested: js.Statement[] = [];
  #depth = 0;

  constructor(scope: StoryScope) {
    this.scope = scope;
    this.texts = new TextBuilder(scope);
  }

  /** Adds the statements' code, and gives their entries. */
  block(body: Statement[]): Entry[] {
    const depth = ++this.#depth;
    const entries = body.map((statement) => this.#statement(statement));
    this.#depth--;
    if (depth % MOST_NESTED_ENTRIES !== 0) return entries;
    const name = `$nested${this.nested.length + 1}`;
    this.nested.push(js.declare('const', name, js.tall(js.array(entries))));
    return [js.spread(js.id(name))];
  }

  line(text: Text, origin: Span): js.Expression {
    const { scope, labels } = this;
    const entry = this.texts.line(text, origin);
    scope.lineLabel = labels.current + 1;
    const values = lowerValues(text, scope);
    scope.lineLabel = 0;
    this.#event(origin, values, textOf(text));
    return entry;
  }

  /** One of the node's `links`, which is followed if the condition of its node holds. */
  link(link: Word): js.Expression {
    const { scope, labels } = this;
    const title = scope.nodeNamed(link.text, link);
    const follow = js.from(link, js.returns(scope.runtime.call('replace', RUN(), js.literal(title))));
    const test = canEnter(title, scope);
    labels.begin(link);
    labels.add(test ? js.from(link, js.when(test, [follow])) : follow);
    return scope.runtime.call('move', js.literal('link'), js.literal(title));
  }

  /** The end of the node. */
  close(closer?: Span): void {
    const leave = js.returns(runCall('leave'));
    this.labels.begin(closer, Risk.none);
    this.labels.add(closer ? js.from(closer, leave) : leave);
  }

  #statement(statement: Statement): js.Expression {
    const { scope } = this;
    scope.hasEffects ||= !WITHOUT_EFFECT.has(statement.kind);
    switch (statement.kind) {
      case 'line':
        return this.line(statement.text, statement);
      case 'command': {
        const { text } = statement;
        const { values, reader } = lowerArguments(text, scope);
        const uses = usesOf(text);
        this.#event(statement, values, written(statement));
        const details = reader ? [uses || js.literal(undefined), reader] : uses ? [uses] : [];
        return scope.runtime.call('command', js.from(text, this.texts.template(text.pieces)), ...details);
      }
      case 'wait': {
        const seconds = lowerAs(statement.seconds, 'number', 'The time to wait', scope);
        this.#event(statement, [js.array([seconds])], written(statement));
        return scope.runtime.call('wait', js.literal(textOf(statement.seconds)));
      }
      case 'choice':
        return lowerChoice(statement, this);
      case 'lineGroup':
        return lowerLineGroup(statement, this);
      case 'if':
        return lowerIf(statement, this);
      case 'set':
        return this.#effect(statement, lowerSet(statement, scope), withEquals(statement));
      case 'local':
        return this.#effect(statement, lowerLocal(statement, scope));
      case 'call':
        return this.#effect(statement, lowerCall(statement.expression, scope));
      case 'exit':
        this.#leave(statement, statement.how === 'stop' ? runCall('jump', js.literal('')) : runCall('leave'), true);
        return scope.runtime.call('move', js.literal(statement.how));
      case 'goto':
        return this.#goto(statement);
      case 'action':
        return this.#action(statement);
    }
  }

  #effect(origin: Span, expression: js.Expression, text = written(origin)): js.Expression {
    this.labels.begin(origin, riskOf([expression], this.scope.symbols));
    this.labels.add(js.from(origin, js.statement(expression)));
    return js.literal(text);
  }

  /** A node returns the label of its event, by way of `show` if the event has values. */
  #event(origin: Span, values: js.Expression[], remark: string): void {
    const { labels } = this;
    const label = js.literal(
      values.length > 0 ? labels.begin(origin, riskOf(values, this.scope.symbols)) : labels.open(),
    );
    const result = values.length > 0 ? runCall('show', label, ...values) : label;
    labels.stand(js.remark(js.from(origin, js.returns(result)), remark));
  }

  /** A step at which the run stands while `call` does its work. */
  #pause(origin: Span, call: (label: js.Expression) => js.Expression): void {
    const label = js.literal(this.labels.begin(origin));
    this.labels.stand(js.remark(js.from(origin, js.returns(call(label))), written(origin)));
  }

  #leave(origin: Span, move: js.Expression, isSure: boolean): void {
    this.labels.begin(origin, isSure ? Risk.none : Risk.mayCallGame);
    this.labels.add(js.from(origin, js.returns(move)));
  }

  #goto(statement: Of<Statement, 'goto'>): js.Expression {
    const { scope } = this;
    const { how, target } = statement;
    const exists = isWord(target) && scope.symbols.titleOf(target.text) !== undefined;
    const wanted = scope.dialect.headers.includes('id') ? 'any' : 'string';
    const title = isWord(target)
      ? js.literal(scope.nodeNamed(target.text, target))
      : lowerAs(target, wanted, 'The title of a node', scope);
    const args = exists ? [title] : [title, site(target)];
    if (how === 'detour') this.#pause(statement, (label) => scope.runtime.call(how, RUN(), label, title, site(target)));
    else
      this.#leave(statement, how === 'jump' ? runCall(how, ...args) : scope.runtime.call(how, RUN(), ...args), exists);
    // An id may pass to another node, so a save knows the target by its title.
    const asWritten = textOf(target);
    const named = (exists && scope.symbols.titleOf(asWritten)) || asWritten;
    const id = how === 'detour' && named !== asWritten ? [js.literal(asWritten)] : [];
    return scope.runtime.call(how === 'detour' ? 'pause' : 'move', js.literal(how), js.literal(named), ...id);
  }

  #action(statement: Of<Statement, 'action'>): js.Expression {
    const { scope } = this;
    const { runtime, params, pauses } = statement.action;
    const argument = (node: Expression, index: number) => {
      const param = params[index];
      if (param === 'node' && node.kind === 'literal') return js.literal(scope.nodeNamed(String(node.value), node));
      return lowerAs(node, param === 'word' ? 'string' : param === 'number' ? param : 'any', 'This argument', scope);
    };
    const args = [site(statement), ...statement.args.map(argument)];
    if (!pauses) return this.#effect(statement, scope.runtime.call(runtime, RUN(), ...args));
    this.#pause(statement, (label) => scope.runtime.call(runtime, RUN(), label, ...args));
    return scope.runtime.call('pause', js.literal(textOf(statement)));
  }
}
