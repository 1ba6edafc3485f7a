import { type Token, Tokens } from '../../expression/tokens.ts';
import { type Expression, literal, type Name, name, operation } from '../../expression/tree.ts';
import { readName, reportRefusal } from '../../script/syntax.ts';
import { type Diagnostics, Refusal } from '../../source/diagnostics.ts';
import type { Source } from '../../source/source.ts';
import { CommandParser, KEYWORDS, type Vocabulary } from './commands.ts';
import { grammar } from './grammar.ts';
import { lambdaOf } from './lower.ts';
import { ASSIGN } from './operators.ts';
import {
  type Block,
  type Declaration,
  type Routine,
  type ScriptFile,
  type Statement,
  TYPE_WORDS,
  type VariableType,
} from './tree.ts';

/** The variables that a text declares anywhere, by lower-case name: the parser must tell them from commands. */
export function declaredIn(source: Source): Map<string, VariableType> {
  const declared = new Map<string, VariableType>();
  const tokens = new Tokens(grammar, source.span(0, source.text.length));
  while (tokens.token.type !== 'end') {
    const type = TYPE_WORDS.get(tokens.take().key);
    // Inside brackets, the name may be on the next line.
    while (type && tokens.token.type === 'newline') tokens.take();
    while (type && tokens.token.type === 'name' && !KEYWORDS.has(tokens.token.key)) {
      declared.set(tokens.take().key, type);
      if (!tokens.eat(',')) break;
    }
  }
  return declared;
}

/** The words that end a run of statements, and what each belongs to. */
const CLOSERS = new Map(
  Object.entries({ end: 'begin', elseif: 'if', else: 'if', endif: 'if', loop: 'while" or "foreach' }),
);

export class ScriptParser extends CommandParser {
  readonly #diagnostics: Diagnostics;
  /** Those of the script, or of the lambda being read. */
  #declarations: Declaration[] = [];
  /** The closing words that the open blocks wait for. */
  readonly #awaited: string[] = [];

  constructor(source: Source, vocabulary: Vocabulary, diagnostics: Diagnostics) {
    super(grammar, source, vocabulary);
    this.#diagnostics = diagnostics;
  }

  loneExpression(): Expression {
    this.eat('let');
    const expression = this.expression();
    this.#skipBlankLines();
    return this.whole(expression);
  }

  file(): ScriptFile {
    const file: ScriptFile = { name: undefined, declarations: this.#declarations, body: [], blocks: [] };
    while (this.#skipBlankLines()) {
      if (this.at('begin')) file.blocks.push(this.#block(this.take()));
      else if (this.eat('scn') || this.eat('scriptname')) file.name = this.#line(() => readName(this, KEYWORDS).name);
      else for (const statement of this.#statement()) file.body.push(statement);
    }
    return file;
  }

  lambda(first: Token): Expression {
    const outer = this.#declarations;
    const routine: Routine = { at: first, params: [], declarations: [], body: [] };
    this.#declarations = routine.declarations;
    try {
      if (first.type === 'brace') {
        routine.params = this.#params();
        this.expect('=>', 'Write a lambda as {int x} => x + 1.');
        const value = this.nested(() => this.expression());
        routine.body = [{ kind: 'return', at: value, value }];
      } else {
        this.asStatements(() => {
          this.expect('function', 'A block that is a value starts with "begin Function {}".');
          this.expectType('brace', '"{"', 'List the parameters in braces, even if there are none.');
          routine.params = this.#params();
          routine.body = this.#statements(['end']);
          this.#close('end', first);
        });
      }
    } finally {
      this.#declarations = outer;
    }
    return operation(this.since(first), lambdaOf(routine), first, []);
  }

  #block(at: Token): Block {
    const block: Block = { at, name: name(at, ''), params: [], declarations: [], filters: [], body: [] };
    this.#line(() => {
      const event = this.expectType('name', 'an event', 'Name the block, as in "begin GameMode".');
      block.name = name(event, event.text);
      if (this.token.type !== 'brace') block.filters = this.gameArguments('');
      else {
        this.take();
        block.params = this.#params();
      }
    });
    block.body = this.#statements(['end']);
    this.#closeLine('end', at);
    return block;
  }

  /** Commas between them are optional. */
  #params(): Name[] {
    const params: Name[] = [];
    while (!this.eat('}')) {
      params.push(this.#maybeDeclared());
      this.eat(',');
    }
    return params;
  }

  /** A variable, which a type before it also declares. */
  #maybeDeclared(listed?: VariableType): Name {
    const type = TYPE_WORDS.has(this.token.key) ? TYPE_WORDS.get(this.take().key) : listed;
    const declared = readName(this, KEYWORDS);
    if (type) this.#declarations.push({ name: declared, type });
    return declared;
  }

  /** False at the end of the file. */
  #skipBlankLines(): boolean {
    while (this.token.type === 'newline') this.take();
    return this.token.type !== 'end';
  }

  #atLineEnd(): boolean {
    return this.token.type === 'newline' || this.token.type === 'end';
  }

  /** Reads the rest of a line. After an error, it gives undefined and goes on at the next. */
  #line<T>(read: () => T): T | undefined {
    const first = this.token;
    try {
      const result = read();
      if (this.#atLineEnd()) return result;
      throw this.unexpected(
        'the end of the line',
        'Put each statement on a line of its own, and check the number of arguments.',
      );
    } catch (error) {
      reportRefusal(error, this.#diagnostics);
      // A bracket that was left open may have run on into the next statement.
      const { line, column } = first.source.locate(this.token.start);
      const startsLine =
        this.token.start > first.start &&
        first.source
          .lineText(line)
          .slice(0, column - 1)
          .trim() === '';
      if (!startsLine) while (!this.#atLineEnd()) this.take();
      return undefined;
    }
  }

  #statements(closers: string[]): Statement[] {
    const body: Statement[] = [];
    this.#awaited.push(...closers);
    this.nested(() => {
      while (this.#skipBlankLines() && !this.at('begin') && !this.#awaited.includes(this.token.key))
        for (const statement of this.#statement()) body.push(statement);
    }, 'Blocks');
    this.#awaited.length -= closers.length;
    return body;
  }

  #close(word: string, opener: Token): boolean {
    if (this.eat(word)) return true;
    this.#diagnostics.report('unclosed-block', opener, `This "${opener.text}" is never closed.`, `Add its "${word}".`);
    return false;
  }

  /** As in the editor, what follows a closing word on its line is ignored. */
  #closeLine(word: string, opener: Token): void {
    if (this.#close(word, opener)) while (!this.#atLineEnd()) this.take();
  }

  #statement(): Statement[] {
    const { token: at } = this;
    // After an error, the body is still checked.
    const condition = () => this.#line(() => this.expression()) ?? literal(at, 0);
    if (this.eat('if')) {
      const branches = [];
      do {
        const word = this.previous;
        const test = condition();
        const body = this.#statements(['elseif', 'else', 'endif']);
        branches.push({ at: word, test, body });
      } while (this.eat('elseif'));
      const hasElse = this.at('else');
      if (hasElse) this.#line(() => this.#else());
      const otherwise = hasElse ? this.#statements(['endif']) : undefined;
      this.#closeLine('endif', at);
      return [{ kind: 'if', at, branches, otherwise }];
    }
    if (this.eat('while')) {
      const test = condition();
      const body = this.#loopBody(at);
      return [{ kind: 'while', at, test, body }];
    }
    if (this.eat('foreach')) {
      const head = this.#line(() => {
        const variable = this.#maybeDeclared();
        for (const half of ['<', '-']) this.expect(half, 'Write "foreach entry <- array".');
        return { variable, source: this.expression() };
      });
      const body = this.#loopBody(at);
      return [head ? { kind: 'foreach', at, ...head, body } : { kind: 'while', at, test: literal(at, 0), body }];
    }
    return this.#line(() => this.#simpleStatement(at)) ?? [];
  }

  #else(): void {
    this.take();
    if (this.at('if')) throw this.unexpected('the end of the line', 'Write "elseif" as one word.');
  }

  #loopBody(opener: Token): Statement[] {
    const body = this.#statements(['loop']);
    this.#closeLine('loop', opener);
    return body;
  }

  #simpleStatement(at: Token): Statement[] {
    const opener = CLOSERS.get(at.key);
    if (opener)
      throw new Refusal(
        'misplaced-statement',
        at,
        `This "${at.text}" has no "${opener}".`,
        'Remove it, or check the lines above.',
      );
    if (this.eat('break')) return [{ kind: 'break', at }];
    if (this.eat('continue')) return [{ kind: 'continue', at }];
    if (this.eat('return')) return [{ kind: 'return', at, value: this.#atLineEnd() ? undefined : this.expression() }];
    const assigned = (target: Expression, symbol: Token): Statement => {
      const operands = [target, this.expression()];
      return { kind: 'expression', at, value: operation(this.since(target), ASSIGN, symbol, operands) };
    };
    if (this.eat('set')) return [assigned(this.expression(), this.expect('to', 'Write "set name to value".'))];
    this.eat('let');
    const type = TYPE_WORDS.get(this.token.key);
    if (!type) return [{ kind: 'expression', at, value: this.expression() }];
    do {
      const variable = this.#maybeDeclared(type);
      if (this.at(':=') || this.at('=')) return [assigned(variable, this.take())];
    } while (this.eat(','));
    return [];
  }
}
