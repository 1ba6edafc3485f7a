// One build of a story, ready to play.
import { own } from '../../../runtime/context.ts';
import * as runtime from '../../../runtime/index.ts';
import type { LinkedStory } from '../../../runtime/story/define.ts';
import type { BuiltFile, BuiltStory, NodeOutline, Place } from '../protocol.ts';
import type { Answers } from './answers.ts';
import { type Require, runModule, translationSpecifier } from './link.ts';

/** The game's own JavaScript. */
export interface Game {
  modules?: object;
  functions?: object;
}

export function runGame(script = ''): Game {
  const module = { exports: {} };
  new Function('module', 'require', script)(module, () => runtime);
  return module.exports;
}

/** Parsing the whole module would be most of the time that an edit takes, so each file is run by itself, and kept. */
const linked = new WeakMap<BuiltFile, { surroundings: unknown[]; definition: unknown }>();
const FILES = 'spinneret:files';

export class Edition {
  readonly story: LinkedStory;
  readonly functions: object;
  readonly enums: Map<string, [name: string, value: string | number][]>;
  readonly nodes: Map<string, NodeOutline & { path: string }>;

  constructor({ head, files, tail, translations, functions, enums }: BuiltStory, game: Game, answers: Answers) {
    const asking = new Proxy({}, { get: (_, name) => answers.standIn(String(name), 'any') });
    const require: Require = (specifier) => {
      const translation = translations.find(([locale]) => translationSpecifier(locale) === specifier);
      if (translation) return runModule(translation[1], require);
      return specifier === 'spinneret/runtime' ? runtime : (own(game.modules, specifier) ?? asking);
    };
    const names = files.map((_, index) => `file${index + 1}`);
    const definitions = files.map((file, index) => {
      const surroundings = [head, game, answers];
      const last = linked.get(file);
      if (last?.surroundings.every((value, at) => value === surroundings[at])) return last.definition;
      const definition = runModule(`${head}\n${file.code}\nexport default ${names[index]};`, require);
      linked.set(file, { surroundings, definition });
      return definition;
    });
    this.story = runModule(`${head}\nconst [${names}] = $require("${FILES}");\n${tail}`, (specifier) =>
      specifier === FILES ? definitions : require(specifier),
    );
    const standIns = functions.map(([name, returns]) => [name, answers.standIn(name, returns)]);
    this.functions = { ...Object.fromEntries(standIns), ...game.functions };
    this.enums = new Map(enums);
    this.nodes = new Map(files.flatMap(({ path, nodes }) => nodes.map((node) => [node.key, { ...node, path }])));
  }

  placeOf(key: string, label: number): Place | undefined {
    const node = this.nodes.get(key);
    return node && { path: node.path, line: node.lines[label] ?? node.lines[0] ?? 1 };
  }
}
