import { fail, type Site } from '../errors.ts';
import type { FileDefinition, Header, Play, Script, StoryDefinition } from './definition.ts';
import { type Point, pointsOf } from './points.ts';

/** All have one shape, which keeps playing fast; spreading the header into it would give each its own. */
export interface Node {
  header: Header;
  title: string;
  play: Play;
  points: Point[];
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

/** Without a prototype, so that any name is an ordinary one. Unlike `Object.create(null)`, this keeps a fast shape. */
export const plain = <T>(fields: Record<string, T> | undefined): Record<string, T> =>
  Object.setPrototypeOf({ ...fields }, null);

/** The end is a node like any other, so that it needs no case of its own in playing or saving. */
const END: FileDefinition = {
  nodes: { '': (run) => run.show(1) },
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
    Object.assign(Object.create(null), ...files.map(part));
  const nodes = gather((file) => file.nodes);
  const scripts = gather((file) => file.scripts);
  const loaded = new Map<string, Node>();

  const load = (name: string) => {
    const title = name in nodes ? name : (plain(definition.ids)[name] ?? name);
    const play = nodes[title];
    const [header, ...entries] = scripts[title]?.() ?? [];
    if (play && header)
      loaded.set(name, { header, title, play, points: pointsOf(title, [0, ...entries]), visits: `visits ${title}` });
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
