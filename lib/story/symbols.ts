import type { GeneratorDefinition } from '../../runtime/story/definition.ts';
import type { Type } from '../expression/dialect.ts';
import type { Expression, Name } from '../expression/tree.ts';
import type { CommandSignature, CompileOptions, Signature } from '../language/options.ts';
import type { Directive, Of, StoryNode } from './tree.ts';

export interface Variable {
  /** `any` in an untyped dialect; `error` where it could not be worked out. */
  type: Type;
  /** Its declaration, else where it is first met. */
  at: Name;
  declaration: Of<Directive, 'declare'> | undefined;
  /** A smart variable. */
  computed: boolean;
}

export interface Enum {
  raw: Type;
  cases: Map<string, string | number>;
}

export interface Import {
  specifier: string;
  imported: string;
  /** The name that it has in the module. */
  binding: string;
}

export interface KnownCommand extends CommandSignature {
  /**
   * Only for a command from a `.ysls.json`: its parameters' names. Such a file serves editors, may be out of date, and
   * describes an engine that reads every argument from text. So it allows more, and its faults are only warnings.
   */
  paramNames?: string[];
}

export const isAdvisory = ({ paramNames }: KnownCommand): boolean => paramNames !== undefined;

/** Everything that has a name in a story. */
export class Symbols {
  /** By title; a node group has several. */
  readonly nodes = new Map<string, StoryNode[]>();
  /** What the runtime calls each node. */
  readonly keys = new Map<StoryNode, string>();
  readonly ids = new Map<number, string>();
  readonly variables = new Map<string, Variable>();
  /** The game's functions that the story was told of, and in Yarn those that it infers. */
  readonly functions = new Map<string, Signature>();
  /** Whether `functions` is all that the game has. */
  knowsAllFunctions = false;
  /** The game's commands. Without them, any command is accepted. */
  commands: Map<string, KnownCommand> | undefined;
  readonly imports = new Map<string, Import>();
  /** By type, which is `enum Name`. */
  readonly enums = new Map<Type, Enum>();
  /** The enum that each bare `.Case` turned out to belong to. */
  readonly members = new Map<Expression, Type>();
  readonly tables = new Map<string, object[]>();
  readonly generators = new Map<string, GeneratorDefinition | undefined>();
  /** Full names by alias. */
  readonly characters = new Map<string, string>();
  /** Present names by earlier ones. */
  readonly renamedNodes = new Map<string, string>();
  readonly renamedVariables = new Map<string, string>();
  /** Whether the story asks about nodes, so that its module must describe them. */
  describesNodes = false;
  /** The option, which the code of every file depends on. */
  numbers: CompileOptions['numbers'];

  keyOf(node: StoryNode): string {
    return this.keys.get(node) ?? node.key;
  }

  /** The title of the node that `name` means, as a title or an id. */
  titleOf(name: string): string | undefined {
    if (this.nodes.has(name)) return name;
    return /^\d+$/.test(name) ? this.ids.get(Number(name)) : undefined;
  }

  /** All that the code for one file depends on besides that file. While it stays the same, that code can be reused. */
  fingerprint(): string {
    const nodes = [...this.keys].map(([{ condition }, key]) => (condition ? `${key}?` : key));
    const variables = [...this.variables].map(([name, { type, computed, declaration }]) => [
      name,
      type,
      computed,
      declaration?.source.path,
    ]);
    const enums = [...this.enums].map(([type, { cases }]) => [type, ...cases]);
    const tables = [this.ids, this.functions, this.imports, this.characters].map((table) => [...table]);
    const names = [this.tables.keys(), this.generators.keys(), this.members.values()].map((keys) => [...keys]);
    const settings = [this.knowsAllFunctions, this.describesNodes, this.numbers, this.commands && [...this.commands]];
    return JSON.stringify([nodes, variables, enums, tables, names, settings]);
  }
}

export const PRIMITIVES: readonly Type[] = ['number', 'string', 'boolean'];

const TYPE_NAMES = new Map(Object.entries({ number: 'number', string: 'string', bool: 'boolean', boolean: 'boolean' }));

export const enumType = (name: string): Type => `enum ${name}`;

/** The type that a declaration or a signature means by `name`. */
export function typeNamed(name: string, { enums }: Symbols): Type | undefined {
  return enums.has(enumType(name)) ? enumType(name) : TYPE_NAMES.get(name.toLowerCase());
}

/** What a variable of `type` holds before it is set. */
export function emptyValue(type: Type, { enums }: Symbols): string | number | boolean | undefined {
  const [first] = enums.get(type)?.cases.values() ?? [];
  return first ?? { number: 0, string: '', boolean: false }[type];
}
