// Checks one of the game's commands against what the game has declared, and lowers its arguments.
import { type CommandWord, commandWords, loneValue, spelledValue } from '../../../runtime/story/commands.ts';
import * as js from '../../emit/builders.ts';
import { article, demand, describeParams } from '../../expression/apply.ts';
import type { Type, Value } from '../../expression/dialect.ts';
import { site } from '../../expression/forms.ts';
import { lowerAll } from '../../expression/lower.ts';
import { nth } from '../../expression/tree.ts';
import type { Code } from '../../source/codes.ts';
import type { Span } from '../../source/source.ts';
import { suggest } from '../../source/spelling.ts';
import { counted } from '../../source/words.ts';
import { isAdvisory, type KnownCommand, PRIMITIVES, type Symbols } from '../symbols.ts';
import type { Piece, Text } from '../tree.ts';
import type { StoryScope } from './scope.ts';
import { lowerValues } from './text.ts';

type Argument = CommandWord<Piece>;

export interface LoweredArguments {
  /** As `lowerValues` gives them. */
  values: js.Expression[];
  /** Gives the event's `values` their declared types. */
  reader?: js.Expression;
}

const fixedText = ({ parts }: Argument) =>
  parts.every((part) => typeof part === 'string') ? parts.join('') : undefined;

const rawType = (type: Type, { enums }: Symbols) => enums.get(type)?.raw ?? type;

export function lowerArguments(text: Text, scope: StoryScope): LoweredArguments {
  const { commands } = scope.symbols;
  if (!commands) return { values: lowerValues(text, scope) };
  const [head, ...args] = commandWords(text.pieces);
  const name = head && fixedText(head);
  if (name === undefined) return { values: lowerValues(text, scope), reader: readerFor([...commands], text, scope) };
  const command = commands.get(name);
  if (command) return new CommandCheck(text, name, command, scope).lower(args);

  const isAdvice = commands.size > 0 && [...commands.values()].every(isAdvisory);
  const where = isAdvice ? 'the .ysls.json file' : 'the "commands" option';
  const known = [...commands.keys(), ...scope.dialect.commands.keys()];
  const hint = suggest(name, known, `If it is the game's, list it in ${where}.`);
  const message = `There is no command "${name}" in ${where}.`;
  scope.diagnostics.report('misspelled-command', spanOfWord(text, 0), message, hint, isAdvice ? 'warning' : 'error');
  return { values: lowerValues(text, scope) };
}

/** Where the word at `index` stands. Pieces have no places, so the source is split again, with substitutions masked. */
function spanOfWord(text: Text, index: number): Span {
  const { source, start, end, holes } = text;
  let written = source.text.slice(start, end);
  for (const hole of holes)
    written =
      written.slice(0, hole.start - start) + '_'.repeat(hole.end - hole.start) + written.slice(hole.end - start);
  const word = [...written.matchAll(/(?:["“”](?:\\.|[^"“”])*["“”]?|[^\s"“”]+)+/g)][index];
  return word ? source.span(start + word.index, start + word.index + word[0].length) : text;
}

/** The word by which Yarn Spinner for Unity also sets a boolean parameter: its name. */
function flagOf({ params, paramNames }: KnownCommand, index: number): string | undefined {
  return (params[index] === 'boolean' && paramNames?.[index]?.toLowerCase()) || undefined;
}

function readerFor(commands: [string, KnownCommand][], at: Span, { symbols, runtime }: StoryScope): js.Expression {
  const types = commands.map(([name, command]) => {
    const params = command.params.map((type, index) =>
      [rawType(type, symbols), flagOf(command, index) ?? []].flat().join(':'),
    );
    return js.property(name, js.data(command.rest ? [...params, `${rawType(command.rest, symbols)}...`] : params));
  });
  const isLenient = commands.some(([, command]) => isAdvisory(command));
  return runtime.call('declaredAs', js.object(types), ...(isLenient ? [] : [site(at)]));
}

class CommandCheck {
  readonly #text: Text;
  readonly #name: string;
  readonly #command: KnownCommand;
  readonly #scope: StoryScope;
  readonly #values: Value[];
  /** The type that each of `#values` is given, where that is not just text. */
  readonly #demands = new Map<number, Type>();
  #needsReader = false;

  constructor(text: Text, name: string, command: KnownCommand, scope: StoryScope) {
    this.#text = text;
    this.#name = name;
    this.#command = command;
    this.#scope = scope;
    this.#values = lowerAll(text.values, scope);
  }

  lower(args: Argument[]): LoweredArguments {
    const { params, optional = 0, rest } = this.#command;
    const scope = this.#scope;
    const fitsCount = args.length >= params.length - optional && (rest !== undefined || args.length <= params.length);
    if (!fitsCount) {
      const advice = args.length > params.length && params.includes('string') ? ' Quotes keep words together.' : '';
      this.#report('argument-count', 0, `cannot take ${counted(args.length, 'argument')}`, advice);
    }
    for (const [index, argument] of args.entries()) {
      const found = this.#misfit(argument, params[index] ?? rest ?? 'any', index);
      if (!found || !fitsCount) continue;
      const wanted = article(params[index] ?? rest ?? 'any');
      this.#report('type-mismatch', index + 1, `needs ${wanted} here, but this is ${found}`);
    }
    const values = this.#values.map((value, index) =>
      demand(value, this.#demands.get(index) ?? 'text', 'This value', scope),
    );
    return {
      values: values.length > 0 ? [js.array(values)] : [],
      ...(this.#needsReader && { reader: readerFor([[this.#name, this.#command]], this.#text, scope) }),
    };
  }

  /** What an argument is, if that does not fit. */
  #misfit(argument: Argument, wanted: Type, index: number): string | undefined {
    if (wanted === 'any') return undefined;
    const lone = loneValue(argument);
    if (lone !== undefined) return this.#valueMisfit(lone, wanted);

    const { symbols } = this.#scope;
    const raw = rawType(wanted, symbols);
    const word = fixedText(argument);
    const spelled = word === undefined || argument.isQuoted ? word : spelledValue(word);
    this.#needsReader ||= (spelled === undefined ? 'string' : typeof spelled) !== raw;
    if (argument.isQuoted && raw !== 'string' && !isAdvisory(this.#command)) return 'a string';
    // Only play can tell what a word such as `-{$x}` spells.
    if (word === undefined) return PRIMITIVES.includes(raw) ? undefined : 'a string';
    if (flagOf(this.#command, index) === word.toLowerCase()) return undefined;
    const value = raw === 'string' ? word : spelledValue(word);
    const cases = symbols.enums.get(wanted)?.cases.values();
    const fits = cases ? [...cases].some((other) => other === value) : typeof value === raw;
    return fits ? undefined : `the word "${word}"`;
  }

  #valueMisfit(index: number, wanted: Type): string | undefined {
    const { symbols } = this.#scope;
    const { type } = nth(this.#values, index);
    if (type === wanted || type === 'error' || rawType(type, symbols) === wanted) return undefined;
    const isOpen = type === 'any' || type === 'null';
    if (isAdvisory(this.#command)) {
      this.#needsReader = true;
      if (isOpen || wanted === 'string' || type === rawType(wanted, symbols)) return undefined;
    } else if (isOpen) {
      // A typed dialect takes the game's values on trust, so there it is the reader that checks them.
      this.#needsReader ||= this.#scope.dialect.typing !== 'none';
      this.#demands.set(index, wanted);
      return undefined;
    }
    return article(type);
  }

  #report(code: Code, word: number, fault: string, advice = ''): void {
    const command = this.#command;
    const { optional = 0 } = command;
    const note = optional > 0 ? `; the last ${optional > 1 ? `${optional} ` : ''}may be left out` : '';
    const takes = command.params.length > 0 || command.rest ? describeParams(command) : 'none';
    this.#scope.diagnostics.report(
      code,
      spanOfWord(this.#text, word),
      `<<${this.#name}>> ${fault}.`,
      `It takes ${takes}${note}.${advice}`,
      isAdvisory(command) ? 'warning' : 'error',
    );
  }
}
