// Commands take their arguments without brackets, so where an expression ends depends on what each name is.
import type { Builtin, Grammar, Operator } from '../../expression/dialect.ts';
import { Parser } from '../../expression/parser.ts';
import type { Token } from '../../expression/tokens.ts';
import { call, type Expression, name } from '../../expression/tree.ts';
import type { Signature } from '../../language/options.ts';
import { Refusal } from '../../source/diagnostics.ts';
import { LIMITS } from '../../source/limits.ts';
import type { Source } from '../../source/source.ts';
import { POWERS } from './powers.ts';
import { TYPE_WORDS, type VariableType } from './tree.ts';

export interface Command extends Builtin {
  /** Whether its one argument is all that follows, comparisons too. */
  takesAll?: boolean;
  /** The position of an argument that is one operand, never a sum or the like. */
  operand?: number;
}

/** What the parser must know of names. Keys are in lower case. */
export interface Vocabulary {
  builtins: Map<string, Command>;
  signatures: Map<string, Signature>;
  /** Undefined for a name that is no variable. */
  typeOf(key: string): VariableType | 'any' | undefined;
}

export const KEYWORDS = new Set([
  ...'scn scriptname end let set to if elseif else endif while foreach loop break continue return'.split(' '),
  ...TYPE_WORDS.keys(),
]);

const ENDS_ARGUMENTS: number[] = [POWERS.or, POWERS.and, POWERS.equality, POWERS.ordering];

/** What the expression being read stands in. */
interface Setting {
  /** In an argument, a comparison applies to the command's result. */
  isArgument: boolean;
  /** Among several arguments, a name of the game's takes none of its own. */
  isAmongOthers: boolean;
  /** As in the game's own commands, `x -1` is two arguments, and `x - 1` one. */
  splitsAtSigns: boolean;
  /** Inside brackets, a line may be broken. */
  joinsLines: boolean;
}

const STATEMENT: Setting = { isArgument: false, isAmongOthers: false, splitsAtSigns: false, joinsLines: false };

export abstract class CommandParser extends Parser {
  readonly #vocabulary: Vocabulary;
  #setting = STATEMENT;

  constructor(grammar: Grammar, source: Source, vocabulary: Vocabulary) {
    super(grammar, source.span(0, source.text.length));
    this.#vocabulary = vocabulary;
  }

  /** Reads a lambda whose `{` or `begin` has been taken. */
  abstract lambda(first: Token): Expression;

  override take(): Token {
    const taken = super.take();
    this.#skipJoinedLines();
    return taken;
  }

  override enclosed(close: string): Expression {
    const inner = this.#within({ ...STATEMENT, joinsLines: true }, () => this.nested(() => this.expression()));
    this.expect(close);
    return inner;
  }

  protected override endsAt({ power }: Operator): boolean {
    const { isArgument, splitsAtSigns } = this.#setting;
    return (isArgument && ENDS_ARGUMENTS.includes(power)) || (splitsAtSigns && this.#atSign());
  }

  /** Reads lines of statements, even inside brackets. */
  protected asStatements<T>(read: () => T): T {
    const result = this.#within(STATEMENT, () => this.nested(read, 'Blocks'));
    this.#skipJoinedLines();
    return result;
  }

  /** Reads the operand that starts with a name, which has been taken. */
  named(token: Token): Expression {
    const { key, text } = token;
    if (key === 'begin') return this.lambda(token);
    if (KEYWORDS.has(key)) {
      // It may start the next statement.
      this.seek(token.start);
      throw new Refusal('syntax', token, `Expected a value, but found "${text}".`, 'Finish the expression.');
    }
    if (this.#vocabulary.typeOf(key)) return name(token, text);
    const builtin = this.#vocabulary.builtins.get(key);
    const args = builtin ? this.#builtinArguments(builtin) : this.gameArguments(key);
    return call(this.since(token), text, args);
  }

  gameArguments(key: string): Expression[] {
    const signature = this.#vocabulary.signatures.get(key);
    if (!signature && (this.#setting.isAmongOthers || this.at(','))) return [];
    const most = !signature || signature.rest ? Infinity : signature.params.length;
    const setting = { ...this.#setting, isArgument: true, isAmongOthers: true, splitsAtSigns: true };
    // No operator takes a reference, so in `GetDistance player + 5` the sum is the result's.
    const isReference = ({ type, key: word }: Token) =>
      type === 'name' && !this.#vocabulary.builtins.has(word) && (this.#vocabulary.typeOf(word) ?? 'ref') === 'ref';
    return this.#arguments(most, setting, (position) =>
      signature?.params[position] === undefined && isReference(this.token) ? this.#wordOrMore() : this.expression(),
    );
  }

  /** A word alone ends its argument; `Quest.count + 1` goes on. */
  #wordOrMore(): Expression {
    const { start } = this.token;
    const { previous } = this;
    this.take();
    const goesOn = this.at('.') || this.at('[') || this.at('->') || this.at('::');
    this.seek(start);
    this.previous = previous;
    return this.expression(goesOn ? 0 : POWERS.prefix);
  }

  #builtinArguments({ forms = [], takesAll = false, operand }: Command): Expression[] {
    const { params = [], rest } = forms.at(-1) ?? {};
    const most = rest ? Infinity : params.length;
    const setting = takesAll ? this.#setting : { ...this.#setting, isArgument: true };
    const isAmongOthers = most > 1 || this.#setting.isAmongOthers;
    // Nothing is added to an array or a function, so `Ar_Size a - 1` and `Call f &x` read as they are meant.
    const isTight = (position: number) => params[position] === 'array' || position === operand;
    return this.#arguments(most, { ...setting, isAmongOthers }, (position) =>
      this.expression(isTight(position) ? POWERS.prefix : 0),
    );
  }

  #arguments(most: number, setting: Setting, read: (position: number) => Expression): Expression[] {
    const args: Expression[] = [];
    return this.#within(setting, () => {
      while (args.length < most && (this.eat(',') || this.#atOperand())) {
        if (args.push(this.nested(() => read(args.length), 'Commands')) <= LIMITS.listLength) continue;
        const message = `This command has more arguments than the limit of ${LIMITS.listLength}.`;
        throw new Refusal('limit-exceeded', this.previous, message, 'Keep data of this size in the game.');
      }
      return args;
    });
  }

  #atOperand(): boolean {
    const { type, key } = this.token;
    if (type === 'name') return !KEYWORDS.has(key);
    if (this.#isPrefixOrInfix()) return this.#atSign() || this.#vocabulary.builtins.has(this.previous.key);
    return key === '(' || this.grammar.prefix.has(key) || Object.hasOwn(this.grammar.operands, type);
  }

  #isPrefixOrInfix(): boolean {
    return this.grammar.prefix.has(this.token.key) && this.grammar.infix.has(this.token.key);
  }

  #isSpacedAfter(): boolean {
    return /\s/.test(this.token.source.text.charAt(this.token.end));
  }

  /** Whether the next token is a `-`, `*` or `&` with a space before it and none after. */
  #atSign(): boolean {
    return this.#isPrefixOrInfix() && this.token.start > this.previous.end && !this.#isSpacedAfter();
  }

  #within<T>(setting: Setting, read: () => T): T {
    const outer = this.#setting;
    this.#setting = setting;
    try {
      this.#skipJoinedLines();
      return read();
    } finally {
      this.#setting = outer;
    }
  }

  #skipJoinedLines(): void {
    const { previous } = this;
    while (this.#setting.joinsLines && this.token.type === 'newline') super.take();
    this.previous = previous;
  }
}

export function commandParser(parser: Parser): CommandParser {
  if (parser instanceof CommandParser) return parser;
  throw new Error('NVSE was read by the parser of another dialect.');
}
