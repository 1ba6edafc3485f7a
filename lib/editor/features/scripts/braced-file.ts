import { BLOCK_WORD } from '../../../dialects/danmakufu/outline.ts';
import type { Dialect, Grammar } from '../../../expression/dialect.ts';
import type { Token } from '../../../expression/tokens.ts';
import type { Source, Span } from '../../../source/source.ts';
import { type FileModel, inOrder, type Occurrence, occurrence, type Section, section, upTo } from '../model/model.ts';
import { tokensOf, withFreeNames } from './free-names.ts';

interface Shape {
  source: Source;
  grammar: Grammar;
  /** Those that stand for a value or a routine. */
  names: Token[];
  called: Set<Token>;
  /** For the start of each name, the braces around it; in a head such as a list of parameters, those that follow. */
  scopes: Map<number, Span | undefined>;
  pairs: Span[];
  blocks: Occurrence[];
}

/** ph3sx's types, and the words that only it knows in a loop's head. */
const TYPES = new Set('int float bool char string void func async each ref'.split(' '));

/** The latest shape of each file, so that an edit to a script does not read its libraries again. */
const shapes = new Map<string, Shape>();

/** The tree keeps no closing braces, so extents come from the tokens. */
function shapeOf(source: Source, grammar: Grammar, keywords: string[]): Shape {
  const known = shapes.get(source.path);
  if (known?.source.text === source.text && known.grammar === grammar) return known;
  const shape: Shape = { source, grammar, names: [], called: new Set(), scopes: new Map(), pairs: [], blocks: [] };
  const words = new Set(keywords);
  const open: Span[] = [];
  let head: number[] = [];
  let depth = 0;
  tokensOf(grammar, source).forEach((token, index, tokens) => {
    const { key, type, start, end } = token;
    const next = tokens[index + 1];
    if (key === '(' || key === ')') depth = Math.max(0, depth + (key === '(' ? 1 : -1));
    else if (key === '{') {
      const pair = source.span(start, source.text.length);
      open.push(pair);
      shape.pairs.push(pair);
      for (const name of head) shape.scopes.set(name, pair);
    } else if (key === '}') Object.assign(open.pop() ?? {}, { end });
    else if (BLOCK_WORD.test(key) && open.length === 0)
      shape.blocks.push(
        occurrence(next?.type === 'name' ? next : token, 'event', next?.type === 'name' ? next.text : key),
      );
    else if (type === 'name') {
      shape.scopes.set(start, open.at(-1));
      if (depth > 0) head.push(start);
      if (!words.has(key) && !TYPES.has(key)) shape.names.push(token);
      if (next?.key === '(') shape.called.add(token);
    }
    if (key === '{' || key === '}' || (key === ';' && depth === 0)) [head, depth] = [[], 0];
  });
  shapes.set(source.path, shape);
  return shape;
}

/** One Danmakufu file, given the names in it that the compiler has resolved. */
export class BracedFile implements FileModel {
  readonly source: Source;
  readonly occurrences: Occurrence[];
  readonly #shape: Shape;

  constructor(source: Source, resolved: Occurrence[], { builtins }: Dialect, keywords: string[], grammar: Grammar) {
    const shape = shapeOf(source, grammar, keywords);
    for (const found of resolved) if (found.role === 'declaration') found.scope = shape.scopes.get(found.start);
    this.source = source;
    this.occurrences = withFreeNames(
      resolved,
      shape.names,
      (token) => shape.called.has(token) || builtins.has(token.key),
    );
    this.#shape = shape;
  }

  get folds(): Span[] {
    return this.#shape.pairs.map(({ start, end }) => upTo(start, this.source.span(end - 1)));
  }

  /** Blocks, routines, and the variables outside routines. */
  get sections(): Section[] {
    const { pairs, blocks } = this.#shape;
    const declared = this.occurrences.filter(({ role, kind }) => role === 'declaration' && kind !== 'parameter');
    const top: Section[] = [];
    const open: { own: Section; body: Span | undefined; isBlock: boolean }[] = [];
    let next = 0;
    for (const name of inOrder([...new Map([...blocks, ...declared].map((one) => [one.start, one])).values()])) {
      while ((open.at(-1)?.own.end ?? Infinity) <= name.start) open.pop();
      while ((pairs[next]?.start ?? Infinity) < name.start) next++;
      const around = open.at(-1);
      const isVariable = name.kind === 'variable';
      if (isVariable && name.scope && !(around?.isBlock && name.scope === around.body)) continue;
      const body = isVariable ? undefined : pairs[next];
      const own = section(name, body && body.end <= (around?.own.end ?? Infinity) ? body : name);
      (around?.own.children ?? top).push(own);
      open.push({ own, body, isBlock: blocks.includes(name) });
    }
    return top;
  }
}
