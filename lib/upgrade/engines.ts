// What each old engine made of the same text.
import type { Grammar } from '../expression/dialect.ts';
import { GREEDY_REMAINDER, oldGrammar, REMAINDER } from './grammar.ts';

export interface Engine {
  name: string;
  grammar: Grammar;
  widthOf(indent: string): number;
  /** Whether lines have escapes, markup and speakers. Without them, backslashes and brackets are text. */
  hasMarkup: boolean;
  /** Whether `{0}` is a value, and not text for the game to fill in. */
  showsLiterals: boolean;
  /** Whether values are JavaScript's: `==` never converts, `or` gives an operand, and `true` is in lower case. */
  isJavaScript: boolean;
  /** Whether options make one menu across a change of indentation, a declaration or an `<<endif>>`. */
  joinsMenus: boolean;
  endsAtEmptyMenu: boolean;
  /** Commands that are the language's today, and were the game's then. */
  gameCommands: string[];
  /** The engine's own functions, with today's names. */
  functions: ReadonlyMap<string, string>;
}

const NEW_COMMANDS = ['detour', 'return', 'once', 'endonce', 'enum', 'case', 'endenum', 'local'];

const YARN_1: Engine = {
  name: 'Yarn 1',
  grammar: oldGrammar({ or: 1, and: 1, xor: 1, equality: 4, order: 5, not: 12 }, REMAINDER),
  widthOf: (indent) => [...indent].reduce((width, blank) => width + (blank === '\t' ? 8 - (width % 8) : 1), 0),
  hasMarkup: false,
  showsLiterals: true,
  isJavaScript: false,
  joinsMenus: false,
  endsAtEmptyMenu: true,
  gameCommands: [...NEW_COMMANDS, 'jump'],
  functions: new Map(Object.entries({ visited: 'visited', visitCount: 'visited_count' })),
};

/** Yarn Spinner 0.9, the last to load `.yarn.txt` and JSON. */
const YARN_0: Engine = {
  ...YARN_1,
  grammar: oldGrammar({ xor: 1, or: 2, and: 3, equality: 4, order: 5, not: 12 }, REMAINDER),
  widthOf: (indent) => indent.replaceAll('\t', '    ').length,
  showsLiterals: false,
};

const YARN_BOUND: Engine = {
  name: 'yarn-bound',
  grammar: oldGrammar({ not: 1, or: 2, and: 3, xor: 4, equality: 5, order: 5 }, GREEDY_REMAINDER),
  // It widens only the first tab.
  widthOf: (indent) => indent.replace('\t', '    ').length,
  hasMarkup: true,
  showsLiterals: true,
  isJavaScript: true,
  joinsMenus: true,
  endsAtEmptyMenu: false,
  gameCommands: [...NEW_COMMANDS, 'call'],
  functions: new Map(),
};

/** For each value of `--from`, the engine that ran a file of this name. */
export const ORIGINS = {
  yarn1: (path: string) => (/\.(?:txt|json)$/i.test(path) ? YARN_0 : YARN_1),
  'yarn-bound': () => YARN_BOUND,
} satisfies Record<string, (path: string) => Engine>;

export type Origin = keyof typeof ORIGINS;
