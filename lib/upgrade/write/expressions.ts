// Writes a loosely typed expression so that today's strict Yarn gives the same result.
import { YARN_BUILTINS } from '../../dialects/yarn/builtins.ts';
import { type Call, type Expression, nth, type Operation } from '../../expression/tree.ts';
import { textOf } from '../../source/source.ts';
import type { Engine } from '../engines.ts';
import { GREEDY_REMAINDER, symbolOf } from '../grammar.ts';
import { asIdentifier, type Names } from '../names.ts';
import { builtinFor, isNothing, ORDERINGS, type Primitive, primitive, type Types } from '../types.ts';
import { atom, binary, bracketed, type Code, called, constant, NOTHING, unary } from './code.ts';

export interface Story {
  types: Types;
  titles: Names;
  variables: Names;
}

/** Higher powers are left for the user, since they would be written out as products. */
const HIGHEST_POWER = 8;

export class ExpressionWriter {
  readonly #story: Story;
  readonly #engine: Engine;
  readonly #note: (message: string, hint: string) => void;
  readonly #unproven: ReadonlySet<string>;

  /** The file says too little of the types of the `unproven` variables, so each of their uses must. */
  constructor(
    story: Story,
    engine: Engine,
    unproven: ReadonlySet<string>,
    note: (message: string, hint: string) => void,
  ) {
    this.#story = story;
    this.#engine = engine;
    this.#unproven = unproven;
    this.#note = note;
  }

  /** With the writer's own spacing, if nothing else changes. */
  write(node: Expression, wanted?: Primitive): string {
    const { text } = this.as(node, wanted);
    const bare = (code: string) => code.replace(/("(?:[^"\\]|\\.)*")|\s/g, '$1');
    return bare(text) === bare(textOf(node)) ? textOf(node) : text;
  }

  /** For a place between braces. */
  show(node: Expression): string {
    const { types } = this.#story;
    const { isJavaScript, name } = this.#engine;
    if (isJavaScript && types.of(node) === 'number' && node.kind !== 'literal' && types.mayBeFraction(node))
      this.#note(
        `${name} showed up to 17 digits of a fraction, and Yarn shows about 7.`,
        'If that matters, round it with round_places().',
      );
    this.#warnIfNeverSet(node);
    if (node.kind === 'literal' && node.value === null) return '"null"';
    return this.write(node, isJavaScript && types.of(node) === 'boolean' ? 'string' : undefined);
  }

  /** A value for a variable, in which any kind of "nothing" becomes that of its type. */
  stored(node: Expression, type: Primitive | undefined): string {
    return type && isNothing(node) && this.#story.types.of(node) !== type
      ? constant(NOTHING[type]).text
      : this.write(node, type);
  }

  variable(old: string): string {
    const name = this.#story.variables.of(old);
    if (name !== old) this.#note(`$${old} is now $${name}.`, 'Use the new name in the game too.');
    return `$${name}`;
  }

  as(node: Expression, wanted: Primitive | undefined): Code {
    if (node.kind === 'literal' && wanted && node.type !== wanted) return constant(this.#convert(node.value, wanted));
    const bare = this.#bare(node, wanted);
    const code = node.parenthesized ? bracketed(bare) : bare;
    if (!wanted || code.type === wanted) return code;
    if (wanted === 'boolean') {
      if (!code.type) return { ...code, type: wanted };
      if (!code.mayBeNaN) return binary(code, '!=', constant(NOTHING[code.type]), wanted);
      return binary(binary(code, '>', constant(0), wanted), 'or', binary(code, '<', constant(0), wanted), wanted);
    }
    if (code.type === 'string')
      this.#note(
        `${code.text} is a string, and is used as a number.`,
        'Play stops with an error unless it holds digits.',
      );
    if (wanted === 'string' && code.type === 'boolean' && this.#engine.isJavaScript)
      return called('if', wanted, bare, constant('true'), constant('false'));
    return called(wanted, wanted, bare);
  }

  /** Yarn 1 showed an unset variable as "null", and ordered it as that word. */
  #warnIfNeverSet(node: Expression): void {
    const type = this.#story.types.of(node);
    if (!type || !this.#story.types.isNeverSet(node)) return;
    this.#note(
      `${textOf(node)} is never set in these files. It is now a ${type}, and ${constant(NOTHING[type]).text} until the game sets it.`,
      'If it needs another type or first value, <<declare>> it so.',
    );
  }

  #convert(value: string | number | boolean | null, wanted: Primitive): string | number | boolean {
    if (value === null) return NOTHING[wanted];
    if (wanted === 'boolean') return Boolean(value);
    if (wanted === 'number') return Number(value) || 0;
    return typeof value === 'boolean' && !this.#engine.isJavaScript ? (value ? 'True' : 'False') : String(value);
  }

  #bare(node: Expression, wanted: Primitive | undefined): Code {
    const type = this.#story.types.of(node);
    if (node.kind === 'literal') return constant(node.value ?? false);
    if (node.kind === 'call') return this.#call(node);
    if (node.kind === 'operation') return this.#operation(node, wanted === 'boolean' ? wanted : type);
    const variable = atom(this.variable(node.name), type);
    if (!type || !this.#unproven.has(variable.text)) return variable;
    return binary(variable, type === 'boolean' ? '!=' : '+', constant(NOTHING[type]), type);
  }

  #call(node: Call): Code {
    const { titles, types } = this.#story;
    const own = this.#engine.functions.get(node.name);
    let name = own ?? asIdentifier(node.name);
    const builtin = builtinFor(name, node);
    if (!builtin && YARN_BUILTINS.some((row) => row.name === name)) name = `game_${name}`;
    if (builtin && !own)
      this.#note(
        `${name}() was the game's function, and is now Yarn's own.`,
        "To keep the game's, declare it with --signatures.",
      );
    else if (name !== (own ?? node.name))
      this.#note(`${node.name}() is now ${name}().`, 'Use the new name in the game too.');
    const args = node.args.map((argument, index) =>
      name.startsWith('visit') && argument.kind === 'literal' && titles.has(String(argument.value))
        ? constant(titles.of(String(argument.value)))
        : this.as(argument, primitive(builtin?.params[index])),
    );
    return called(name, types.of(node), ...args);
  }

  #operation(node: Operation, type: Primitive | undefined): Code {
    const { types } = this.#story;
    const symbol = symbolOf(node);
    const written = textOf(node.symbol).toLowerCase();
    const isAssignment = written === '=' || written === 'to';
    if (isAssignment) this.#note(`"${written}" cannot compare, so it became "==".`, 'See that this is what was meant.');
    const spelling = isAssignment ? symbol : written;
    const left = nth(node.operands, 0);
    const right = node.operands[1];
    if (!right) return unary(spelling, this.as(left, symbol === '-' ? 'number' : 'boolean'));
    const both = (operands: Primitive | undefined, result = operands, joint = spelling) =>
      binary(this.as(left, operands), joint, this.as(right, operands), result);

    if (symbol === '==' || symbol === '!=') return this.#equality(left, spelling, right, symbol === '!=');
    if (ORDERINGS.includes(symbol)) {
      for (const operand of node.operands) this.#warnIfNeverSet(operand);
      return both('number', 'boolean');
    }
    if (symbol === '+') return both(types.of(node));
    if (symbol === '%') return this.#remainder(node, left, right);
    if (symbol === '**') return this.#power(left, right) ?? both('number');
    if (symbol === 'xor' && this.#engine.isJavaScript && node.operands.some((one) => types.of(one) === 'number')) {
      const bits = (operand: Expression) => called('int', 'number', this.as(operand, 'number'));
      return binary(bits(left), '!=', bits(right), 'boolean');
    }
    if (!['and', 'or', 'xor'].includes(symbol)) return both('number');
    if (type === 'boolean' || !type) return both('boolean');
    const [ifTrue, ifFalse] = symbol === 'or' ? [left, right] : [right, left];
    return called('if', type, this.as(left, 'boolean'), this.as(ifTrue, type), this.as(ifFalse, type));
  }

  #equality(left: Expression, spelling: string, right: Expression, isNegated: boolean): Code {
    const { types } = this.#story;
    const [leftType, rightType] = [types.of(left), types.of(right)];
    const compare = (type: Primitive | undefined) =>
      binary(this.as(left, type), spelling, this.as(right, type), 'boolean');
    if (!leftType || !rightType || leftType === rightType) return compare(leftType ?? rightType);
    const [mixed, other] = types.isMixed(right) ? [right, left] : [left, right];
    if (types.isMixed(mixed)) {
      const type = types.of(mixed);
      return binary(
        this.as(mixed, type),
        spelling,
        isNothing(other) ? atom(this.stored(other, type), type) : this.as(other, type),
        'boolean',
      );
    }
    // Yarn 1 converts the right side to the type of the left.
    if (!this.#engine.isJavaScript) return compare(leftType);
    this.#note(
      `${textOf(left)} is a ${leftType} and ${textOf(right)} a ${rightType}, which ${this.#engine.name} never found equal.`,
      `The comparison is now ${isNegated}. Write what was meant.`,
    );
    return constant(isNegated);
  }

  /** Today's `%` rounds both sides first, and refuses zero. */
  #remainder(node: Operation, left: Expression, right: Expression): Code {
    const { types } = this.#story;
    if (node.operator === GREEDY_REMAINDER && right.kind === 'operation' && !right.parenthesized)
      this.#note(
        `${this.#engine.name} took all of "${textOf(right)}" for the right side of "%", and so does the new file.`,
        'If that was not meant, move the brackets.',
      );
    const [dividend, divisor] = [this.as(left, 'number'), this.as(right, 'number')];
    const mayBeNaN = types.of(right) === 'boolean';
    if (!mayBeNaN && !types.mayBeFraction(node)) return binary(dividend, '%', divisor, 'number');
    const times = called('int', 'number', binary(dividend, '/', divisor, 'number'));
    return { ...binary(dividend, '-', binary(divisor, '*', times, 'number'), 'number'), mayBeNaN };
  }

  #power(base: Expression, exponent: Expression): Code | undefined {
    const times = exponent.kind === 'literal' ? Number(exponent.value) : Number.NaN;
    if (!Number.isInteger(times) || times > HIGHEST_POWER || base.kind === 'call') {
      this.#note('Yarn has no "**".', 'Call a function of the game, such as pow(a, b).');
      return undefined;
    }
    const factors = Array.from({ length: times }, () => this.as(base, 'number'));
    return times === 0 ? constant(1) : factors.reduce((left, right) => binary(left, '*', right, 'number'));
  }
}
