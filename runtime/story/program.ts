import { fail, type Site } from '../errors.ts';
import type { FileDefinition, Header, Play, StoryDefinition } from './definition.ts';
import type { Outline } from './saves/outline.ts';
import { START, type Step, step } from './steps.ts';

/** What a script says of its node. */
export interface Layout {
  header: Header;
  steps: Step[];
  /** Given by a node whose script does not list its effects, in place of an outline made from its steps. */
  sketch?: (node: Node) => Outline;
}

export interface Node extends Layout {
  title: string;
  play: Play;
  /** Kept here by saves/outline.ts. */
  fingerprint?: string;
  effectsHash?: string;
}

type Parts = Required<Omit<FileDefinition, 'scripts'>> & Omit<StoryDefinition, 'print' | 'files'>;

/** A story's files, linked. All its runs share one. */
export interface Program extends Parts {
  /** Built by a release whose nodes keep no place between two events. */
  isCoarse?: boolean;
  titles: string[];
  print(value: unknown): string;
  /** By title or id. The empty title is where a run stands after the end. */
  find(name: unknown): Node | undefined;
  node(name: unknown, site?: Site): Node;
}

const NO_NAMES: object = { __proto__: null };

/**
 * A copy that inherits no names, so that any name is an ordinary one. Copies of one object have one shape in V8, which
 * keeps nodes fast; those made by `Object.create(null)` or `setPrototypeOf` do not.
 */
export const plain = <T>(fields?: Record<string, T>): Record<string, T> => {
  const copy: object = { __proto__: NO_NAMES, ...fields };
  // TypeScript takes `__proto__` for a field.
  return copy as Record<string, T>;
};

/** The end is a node like any other, so that it needs no case of its own in playing or saving. */
export const END: Node = {
  title: '',
  play: () => 1,
  header: { site: '', untracked: true },
  steps: [START, step('end', '', '', () => ({ type: 'end' }))],
};

export function link<NodeScript>(
  definition: StoryDefinition<NodeScript>,
  read: (title: string, script: NodeScript) => Layout,
): Program {
  const { files } = definition;
  const gather = <T>(part: (file: FileDefinition<NodeScript>) => Record<string, T> | undefined): Record<string, T> =>
    Object.assign(plain<T>(), ...files.map(part));
  const nodes = gather((file) => file.nodes);
  const scripts = gather((file) => file.scripts);
  const ids = plain(definition.ids);
  const loaded = new Map([['', END]]);

  const load = (title: string) => {
    const play = nodes[title];
    const script = scripts[title]?.();
    if (play && script) loaded.set(title, { title, play, ...read(title, script) });
    return loaded.get(title);
  };
  const titled = (title: string) => loaded.get(title) ?? load(title);
  const find = (name: unknown) => titled(`${name}`) ?? titled(ids[`${name}`] ?? `${name}`);

  return {
    print: String,
    ...definition,
    nodes,
    titles: Object.keys(nodes),
    declared: files.flatMap((file) => file.declared ?? []),
    computed: gather((file) => file.computed),
    stored: gather((file) => file.stored),
    find,
    // Only the compiler's own `<<stop>>`, which passes no site, may name the end.
    node: (name, site) =>
      ((name !== '' || !site) && find(name)) || fail(`There is no node "${name}". Check its spelling.`, site),
  };
}
