import { own } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import type { FileDefinition, Formula, Header, Line, Play, Script, StoryDefinition } from './definition.ts';
import { type Point, pointsOf } from './points.ts';

export interface Node {
  title: string;
  play: Play;
  header: Header;
  points: Point[];
  /** The points' keys, joined when a save first needs them. */
  outline: string | undefined;
}

function nodeOf(title: string, play: Play, [header, ...entries]: Script): Node {
  return { title, play, header, points: pointsOf(title, [0, ...entries]), outline: undefined };
}

/** A story's files, linked. All its runs share one. */
export class Program {
  readonly definition: StoryDefinition;
  readonly declared: [name: string, first: Formula][];
  readonly computed: Map<string, Formula>;
  readonly stored: Map<string, unknown>;
  readonly plays: Map<string, Play>;
  readonly translations = new Map<string, Record<string, Line>>();
  /** Where a run stands after the story's last node, so that the end needs no case of its own. */
  readonly end = nodeOf('', (run) => run.emit(1), [{ site: '', untracked: true }, { type: 'end' }]);
  readonly #scripts: Map<string, () => Script>;
  readonly #nodes = new Map([['', this.end]]);

  constructor(definition: StoryDefinition) {
    const gather = <T>(part: (file: FileDefinition) => Record<string, T> | undefined) =>
      new Map(definition.files.flatMap((file) => Object.entries(part(file) ?? {})));
    this.definition = definition;
    this.declared = definition.files.flatMap((file) => file.declared ?? []);
    this.computed = gather((file) => file.computed);
    this.stored = gather((file) => file.stored);
    this.plays = gather((file) => file.nodes);
    this.#scripts = gather((file) => file.scripts);
  }

  /** By title or id. */
  find(name: unknown): Node | undefined {
    return this.#nodes.get(`${name}`) ?? this.#load(`${name}`);
  }

  node(name: unknown, site?: Site): Node {
    return (name !== '' && this.find(name)) || fail(`There is no node "${name}".`, site);
  }

  async loadLanguage(language: string): Promise<void> {
    const { locale, translations } = this.definition;
    if (language === locale || this.translations.has(language)) return;
    const load = own(translations, language);
    if (typeof load !== 'function') fail(`The story has no language "${language}".`);
    this.translations.set(language, (await load()).default);
  }

  #load(title: string): Node | undefined {
    const play = this.plays.get(title);
    const script = this.#scripts.get(title);
    if (!play || !script) {
      const aliased = own(this.definition.ids, title);
      return aliased ? this.find(aliased) : undefined;
    }
    const node = nodeOf(title, play, script());
    this.#nodes.set(title, node);
    return node;
  }
}
