import { fail, type Site } from '../errors.ts';
import type { FileDefinition, Header, Play, Script, StoryDefinition } from './definition.ts';
import type { Digest, Landmark } from './names.ts';
import { layOut, NONE, START, type Step, step } from './steps.ts';

/** What a script says of its node. */
export interface Layout {
  header: Header;
  steps: Step[];
  /** Given by a node whose script does not list its effects, in place of an outline made from its steps. */
  sketch?: (() => (Landmark & { label: number; isClosed: boolean })[]) | undefined;
}

export interface Node extends Layout {
  title: string;
  play: Play;
  /** Kept here by the code that writes saves. */
  fingerprint?: string | undefined;
  digest?: Digest | undefined;
  /** Until the node's chapter has been fetched, what a save describes in its place. */
  standIn?: Node | undefined;
}

/** The nodes of some files. */
export interface Shelf {
  titles: string[];
  /** Makes one anew. */
  open(title: string): Node | undefined;
}

/** A story's files, linked. All its runs share one. */
export interface Program
  extends Required<Pick<FileDefinition, 'declared' | 'computed' | 'stored'>>,
    Omit<StoryDefinition, 'print' | 'files'> {
  /** Built by a release whose nodes keep no place between two events. */
  isCoarse?: boolean;
  titles: string[];
  print(value: unknown): string;
  /** By title, old title or id. The empty title is where a run stands after the end. */
  find(name: unknown): Node | undefined;
  node(name: unknown, site?: Site): Node;
}

/** The nodes of a group; none for any other node. */
export const nodesIn = ({ header }: Node, program: Program): Node[] =>
  (header.members ?? []).map(([title]) => program.node(title));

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

export const gather = <File, T>(
  files: File[],
  part: (file: File) => Record<string, T> | undefined,
): Record<string, T> => Object.assign(plain<T>(), ...files.map(part));

export function shelfOf<NodeScript>(
  files: FileDefinition<NodeScript>[],
  read: (title: string, script: NodeScript) => Layout,
): Shelf {
  const nodes = gather(files, (file) => file.nodes);
  const scripts = gather(files, (file) => file.scripts);
  return {
    titles: Object.keys(nodes),
    open(title) {
      const play = nodes[title];
      const script = scripts[title]?.();
      if (!play || !script) return undefined;
      const { header, steps, sketch } = read(title, script);
      return { title, play, header, steps, sketch };
    },
  };
}

export function readScript(title: string, header: Script): Layout {
  const steps = layOut(title, header.body);
  // The steps have all of it, and what is kept must be copied by each of the next collections.
  header.body = NONE;
  return { header, steps };
}

/** The program also has whatever else the definition has. */
export function link<Definition extends StoryDefinition<unknown>>(
  definition: Definition,
  { titles, open }: Shelf,
): Program & Definition {
  const { files } = definition;
  // A saved variable may still hold a node's old title.
  const aliases = plain({ ...Object.fromEntries(definition.renamedNodes ?? []), ...definition.ids });
  const opened = new Map([['', END]]);
  const titled = (title: string) => {
    const node = opened.get(title) ?? open(title);
    if (node) opened.set(title, node);
    return node;
  };
  const find = (name: unknown) => opened.get(`${name}`) ?? titled(`${name}`) ?? titled(aliases[`${name}`] ?? `${name}`);

  return {
    print: String,
    ...definition,
    titles,
    declared: files.flatMap((file) => file.declared ?? []),
    computed: gather(files, (file) => file.computed),
    stored: gather(files, (file) => file.stored),
    find,
    // Only the compiler's own `<<stop>>`, which passes no site, may name the end.
    node: (name: unknown, site?: Site) =>
      ((name !== '' || !site) && find(name)) || fail(`There is no node "${name}". Check its spelling.`, site),
  };
}
