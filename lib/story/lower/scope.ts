import type * as ES from 'estree';
import * as js from '../../emit/builders.ts';
import { RuntimeImports } from '../../emit/runtime-imports.ts';
import { applyForms, calleeOf, failed } from '../../expression/apply.ts';
import type { Lowering, Scope, Type, Value } from '../../expression/dialect.ts';
import { site, withOptional } from '../../expression/forms.ts';
import { lowerAll } from '../../expression/lower.ts';
import { type Call, type Expression, type Name, walk } from '../../expression/tree.ts';
import type { CompileOptions } from '../../language/options.ts';
import type { Diagnostics, Severity } from '../../source/diagnostics.ts';
import { type Span, textOf } from '../../source/source.ts';
import { didYouMean, nearest, suggest } from '../../source/spelling.ts';
import type { StoryDialect } from '../dialect.ts';
import { emptyValue, PRIMITIVES, type Symbols } from '../symbols.ts';
import { YieldingImports } from './debug.ts';

export interface Setting {
  dialect: StoryDialect;
  symbols: Symbols;
  options: CompileOptions;
  diagnostics: Diagnostics;
  /** The name of the constant that holds this file's definition. */
  binding: string;
  /** For a lone expression, whose variables are the caller's own object and so cannot be trusted. */
  isLone?: boolean;
  /** The file's nodes go into a module of their own, which imports nothing. */
  isFetched?: boolean;
}

export const RUN = () => js.id('run');

export const runCall = (method: string, ...args: js.Expression[]): js.Expression =>
  js.call(js.member(RUN(), method), args);

export const orNull = (value: js.Expression): js.Expression => js.logical('??', value, js.literal(null));

/** What the expressions of one story file can name, and what lowering them has found out. */
export class StoryScope implements Scope {
  readonly dialect: StoryDialect;
  readonly symbols: Symbols;
  readonly options: CompileOptions;
  readonly diagnostics: Diagnostics;
  readonly runtime: RuntimeImports;
  readonly binding: string;
  readonly isLone: boolean;
  readonly isFetched: boolean;
  /** The types of the current node's locals. */
  readonly locals = new Map<string, Type>();
  /** The file's stored expressions, by their text. */
  readonly stored = new Map<string, ES.Property>();
  /** The names read inside stored expressions, which a scope or a table's row may supply. */
  readonly scopedNames = new Set<string>();
  /** The types that each variable is given, for the declarations. */
  readonly assigned = new Map<string, Set<Type>>();
  /** The imports that a fetched file reaches through its definition. */
  readonly imported = new Set<string>();
  /** The ids of the lines that the file's `#shadow:` lines show. */
  readonly shadowed = new Set<string>();
  /** With `debug`, the locals of all the file's nodes. */
  readonly mirroredLocals = new Set<string>();
  prints = false;
  /** Whether any statement does more than show words. */
  hasEffects = false;
  isInStored = false;
  /** The label of the line whose text is being lowered, or 0. */
  lineLabel = 0;
  /** A call whose result is not used, and so need not be of any type. */
  discarded: Expression | undefined;

  constructor(
    { dialect, symbols, options, diagnostics, binding, isLone = false, isFetched = false }: Setting,
    runtime = options.debug ? new YieldingImports(symbols) : new RuntimeImports(),
  ) {
    this.dialect = dialect;
    this.symbols = symbols;
    this.options = options;
    this.diagnostics = diagnostics;
    this.binding = binding;
    this.isLone = isLone;
    this.isFetched = isFetched;
    this.runtime = runtime;
  }

  overrides(name: string): boolean {
    return this.symbols.imports.has(name) || this.symbols.functions.has(name);
  }

  /** The calls to the game and to imports in an expression, as they are written. */
  gameCallsIn(expression: Expression): string[] {
    const calls: string[] = [];
    walk(expression, (node) => {
      if (node.kind === 'call' && (this.overrides(node.name) || !this.dialect.builtins.has(node.name)))
        calls.push(textOf(node));
    });
    return calls;
  }

  readName(node: Name): Value {
    const { name } = node;
    const local = this.locals.get(name);
    if (local)
      return {
        js: js.logical('??', this.#local(name), js.literal(emptyValue(local, this.symbols))),
        type: local,
        node,
      };
    const imported = this.symbols.imports.get(name);
    if (imported) return { js: orNull(this.#import(imported.binding)), type: 'any', node };
    const variable = this.#variable(node);
    if (!variable) return failed(node);
    const { type } = variable;
    if (variable.computed) return { js: runCall('get', js.literal(name)), type, node };

    const vars = js.id('vars');
    let read =
      this.isLone && name in Object.prototype
        ? this.runtime.call('own', vars, js.literal(name))
        : js.member(vars, name);
    if (this.isInStored) {
      this.scopedNames.add(name);
      read = this.runtime.call('scoped', js.id('scope'), js.literal(name), read);
    }
    if (type === 'any') return { js: orNull(read), type, node };
    return {
      js: this.isLone
        ? this.#checked(js.logical('??', read, js.literal(emptyValue(type, this.symbols))), type, node)
        : read,
      type,
      node,
    };
  }

  /** The type that `<<set>>` must give a variable. */
  typeToAssign(node: Name): Type {
    const local = this.locals.get(node.name);
    if (local) return local;
    const isImported = this.symbols.imports.has(node.name);
    const variable = isImported ? undefined : this.#variable(node);
    if (isImported || variable?.computed) {
      const message = `${textOf(node)} is ${isImported ? 'imported' : 'a smart variable'}, so it cannot be set.`;
      this.diagnostics.report(
        'bad-assignment',
        node,
        message,
        isImported ? 'Use another name.' : 'Set the variables that it is worked out from.',
      );
    }
    return variable?.type ?? 'error';
  }

  assign(name: string, value: js.Expression): js.Expression {
    if (!this.locals.has(name)) return js.assign(js.member(js.id('vars'), name), value);
    const binding = `$${name}`;
    const isMirrored = this.options.debug && js.isPlainName(binding);
    if (isMirrored) this.mirroredLocals.add(binding);
    const kept = isMirrored ? js.assign(js.id(binding), value) : value;
    return this.runtime.call('setLocal', RUN(), js.literal(binding), kept);
  }

  noteAssigned(name: string, type: Type): void {
    this.assigned.set(name, (this.assigned.get(name) ?? new Set<Type>()).add(type));
  }

  callFunction(node: Call): Value {
    const { name } = node;
    const callee = calleeOf(node);
    const values = lowerAll(node.args, this);
    const imported = this.symbols.imports.get(name);
    const signature = this.symbols.functions.get(name);
    if (!imported && !signature && !this.#mayBeTheGames(name, callee)) return failed(node);

    const { params = [], returns = 'any', optional = 0, rest = signature ? undefined : 'any' } = signature ?? {};
    const lower: Lowering = (args) => {
      const isDiscarded = node === this.discarded;
      const helper = (isDiscarded ? 'run' : 'call') + (imported ? 'Import' : 'Game');
      const first = imported ? [RUN(), this.#import(imported.binding)] : [RUN()];
      const call = js.from(node, this.runtime.call(helper, ...first, js.literal(name), site(callee), ...args));
      return isDiscarded ? call : this.#checked(call, returns, callee);
    };
    return applyForms(withOptional(optional, { params, ...(rest && { rest }), returns, lower }), values, node, this);
  }

  /** The title of the node that `name` means. If there is none, it reports that and gives `name`. */
  nodeNamed(name: string, at: Span, severity: Severity = this.dialect.unknownNode): string {
    const title = this.symbols.titleOf(name);
    if (title === undefined && ![...this.symbols.keys.values()].includes(name)) {
      const hint = suggest(
        name,
        this.symbols.nodes.keys(),
        'Add a node with this title, or pass the file that has it.',
      );
      this.diagnostics.report('unknown-node', at, `There is no node "${name}".`, hint, severity);
    }
    return title ?? name;
  }

  #import(binding: string): js.Expression {
    if (!this.isFetched) return js.id(binding);
    this.imported.add(binding);
    return js.member(js.member(js.id(this.binding), 'imported'), binding);
  }

  /** The `$` keeps a local's name clear of those that every object has. */
  #local(name: string): js.Expression {
    const locals = js.member(js.member(RUN(), 'frame'), 'locals');
    return { type: 'ChainExpression', expression: { ...js.member(locals, `$${name}`), optional: true } };
  }

  #variable(node: Name) {
    const variable = this.symbols.variables.get(node.name);
    const isDeclaredLater =
      this.dialect.typing === 'declared' && variable?.at.source === node.source && variable.at.start > node.start;
    if (variable && !isDeclaredLater) return variable;
    const known = [...this.symbols.variables.keys(), ...this.locals.keys()].map((name) => `$${name}`);
    const hint = suggest(textOf(node), known, `Declare it above its first use, like <<declare ${textOf(node)} = 0>>.`);
    this.diagnostics.report('unknown-variable', node, `${textOf(node)} has not been declared.`, hint);
    return undefined;
  }

  #checked(value: js.Expression, type: Type, at: Span): js.Expression {
    const raw = this.symbols.enums.get(type)?.raw ?? type;
    return PRIMITIVES.includes(raw) ? this.runtime.call('checked', value, js.literal(raw), site(at)) : value;
  }

  /** Without signatures, a `.story` cannot know the game's functions, so only a likely misspelling is an error. */
  #mayBeTheGames(name: string, at: Span): boolean {
    const { builtins, typing } = this.dialect;
    const { functions, imports, knowsAllFunctions } = this.symbols;
    const known = [...builtins.keys(), ...functions.keys(), ...imports.keys()];
    const advice = `If it is the game's, ${typing === 'none' ? '<<import>> it, or ' : ''}list it in the "signatures" option.`;
    // A slip seldom falls on the first letter: `toll` is no misspelling of `roll`.
    const alike = known.filter((other) => other[0]?.toLowerCase() === name[0]?.toLowerCase());
    const meant = name.length > 3 ? nearest(name, alike, 1) : undefined;
    // Games had functions a letter away from the built-ins that yield, such as `slide`, before those were built in.
    if (typing === 'none' && !knowsAllFunctions && (!meant || builtins.get(meant)?.yields)) {
      this.diagnostics.report(
        'undeclared-function',
        at,
        `"${name}" is not built in, so the game must supply it.`,
        suggest(name, alike, advice),
      );
      return true;
    }
    this.diagnostics.report(
      'unknown-function',
      at,
      `There is no function "${name}".`,
      meant ? didYouMean(name, meant, advice) : suggest(name, known, advice),
    );
    return false;
  }
}

/** The rows of a story dialect are only ever lowered in a story's scope. */
export function storyScope(scope: Scope): StoryScope {
  if (scope instanceof StoryScope) return scope;
  throw new Error('Expected the scope of a story.');
}
