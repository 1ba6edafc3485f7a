import { fail, type Site } from '../errors.ts';
import type { FileDefinition, Header, Play, Script, StoryDefinition } from './definition.ts';
import { type Point, pointsOf } from './points.ts';

/** All have one shape, which keeps playing fast; spreading the header into it would give each its own. */
export interface Node {
  header: Header;
  title: string;
  play: Play;
  script: Script;
  points: (Point | undefined)[];
  /** The key under which a run remembers its visits. */
  visits: string;
}

/** A story's files, linked. All its runs share one. */
export interface Program extends Required<FileDefinition>, Omit<StoryDefinition, 'print'> {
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
const END: FileDefinition = {
  nodes: { '': () => 1 },
  scripts: {
    '': (): Script => [
      { site: '', untracked: true },
      { type: 'end', show: () => ({ type: 'end' }) },
    ],
  },
};

export function link(definition: StoryDefinition): Program {
  const files = [END, ...definition.files];
  const gather = <T>(part: (file: FileDefinition) => Record<string, T> | undefined): Record<string, T> =>
    Object.assign(plain<T>(), ...files.map(part));
  const nodes = gather((file) => file.nodes);
  const scripts = gather((file) => file.scripts);
  const loaded = new Map<string, Node>();

  const load = (name: string) => {
    const title = name in nodes ? name : (plain(definition.ids)[name] ?? name);
    const play = nodes[title];
    const script = scripts[title]?.();
    if (play && script)
      loaded.set(name, {
        play,
        points: pointsOf(title, script),
        script,
        header: script[0],
        title,
        visits: `visits ${title}`,
      });
    return loaded.get(name);
  };
  const find = (name: unknown) => loaded.get(`${name}`) ?? load(`${name}`);

  return {
    print: String,
    ...definition,
    nodes,
    scripts,
    declared: files.flatMap((file) => file.declared ?? []),
    computed: gather((file) => file.computed),
    stored: gather((file) => file.stored),
    find,
    // Only the compiler's own `<<stop>>`, which passes no site, may name the end.
    node: (name, site) => ((name !== '' || !site) && find(name)) || fail(`There is no node "${name}".`, site),
  };
}
