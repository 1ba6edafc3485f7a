import type { Change } from '../../../source/fixes.ts';
import { extensionOf, fileNameOf, folderOf, resolveFrom, stemOf } from '../../../source/paths.ts';
import type { Span } from '../../../source/source.ts';
import { isDeclaration, modelOf, occurrenceAt, type Related, related, viewOf } from '../model/lookup.ts';
import { fileIn, type Kind, type Occurrence } from '../model/model.ts';
import { isStoryModel, type StoryModel } from '../stories/story-model.ts';
import type { Unit } from '../workspace/unit.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { doubtsOf, refuseUnread, straysOf } from './doubts.ts';
import { nodeNote, variableNote } from './notes.ts';
import { RenameRefusal } from './refusal.ts';
import { shortPlace, Trial } from './trial.ts';

export interface Renaming {
  /** They refer to the files as they are, and do not overlap. */
  changes: Change[];
  /** New paths by old, for a script that others find by its file's name. */
  moves: Map<string, string>;
  /** What the writer must see to, or know of. */
  warnings: string[];
}

/** The others' names are also the game's, or are in saves with no note to follow them. */
const RENAMED: Kind[] = ['node', 'variable', 'parameter', 'function', 'enum', 'case', 'table'];

function subjectAt(
  workspace: Workspace,
  path: string,
  offset: number,
): { found: Occurrence; all: Related; old: string } {
  const view = viewOf(workspace, path);
  const found = occurrenceAt(view?.file, offset);
  if (!view || !found || !RENAMED.includes(found.kind)) throw new RenameRefusal('There is nothing to rename here.');
  const all = related(workspace, path, offset);
  const declared = all.occurrences.find(isDeclaration);
  const needsNone = (found.kind === 'variable' && isStoryModel(view.model)) || found.target !== undefined;
  if (!declared && !needsNone)
    throw new RenameRefusal(`"${found.name}" is not declared in these files, so it cannot be renamed.`);
  return { found, all, old: (found.kind === 'node' && declared ? declared : found).name };
}

/** The text that a renaming would replace. Throws a RenameRefusal if there is none. */
export function prepareRename(workspace: Workspace, path: string, offset: number): { span: Span; name: string } {
  const { found, old } = subjectAt(workspace, path, offset);
  return { span: found, name: old };
}

/** Throws a RenameRefusal if the story or script would no longer mean the same. */
export function rename(workspace: Workspace, path: string, offset: number, wanted: string): Renaming {
  const { found, all, old } = subjectAt(workspace, path, offset);
  const now = wanted.trim().replace(found.kind === 'variable' ? /^\$/ : /^$/, '');
  const renaming: Renaming = { changes: [], moves: new Map(), warnings: [] };
  if (now === old) return renaming;
  const isName =
    found.kind === 'node'
      ? /^[^\r\n",\\]+$/.test(now) && !/\/\/|<<|>>|^\d+$/.test(now)
      : /^[\p{L}\p{N}\p{M}\p{So}_]+$/u.test(now);
  if (!isName) throw new RenameRefusal(`"${now}" cannot be the name of a ${found.kind}.`);

  const { changes, moves, warnings } = renaming;
  const units = [...all.units];
  const model = units.map(modelOf).find(Boolean);
  const fold = model?.dialect.grammar.fold ?? String;
  // A node's id stays as it is.
  for (const one of all.occurrences.filter(({ name }) => fold(name) === fold(old))) {
    // Other modules may import the same name, so the story takes it under another.
    changes.push([one, one.imported === one.name && !/\bas\s+$/.test(textBefore(one)) ? `${one.name} as ${now}` : now]);
    const file = one.key.startsWith('script ') && one.key.slice('script '.length);
    if (file && fold(stemOf(file)) === fold(old)) moves.set(file, resolveFrom(folderOf(file), now + extensionOf(file)));
  }
  for (const [from, to] of moves)
    if (fold(from) !== fold(to) && workspace.source(to).text)
      throw new RenameRefusal(`There is already a file "${fileNameOf(to)}".`);

  const notes = new Map<string, Change>();
  for (const unit of units) {
    refuseUnread(unit, all, old);
    const story = modelOf(unit);
    if (!story || !isStoryModel(story)) continue;
    for (const note of notesFor(story, unit, all.occurrences, old, now))
      notes.set(`${note[0].source.path}:${note[0].start}`, note);
    warnings.push(...doubtsOf(story, found, old));
  }
  changes.push(...notes.values());
  if (found.kind === 'node') warnings.push(...straysOf(workspace, path, old));

  const trial = new Trial(workspace, changes, moves);
  trial.check(all, now, [...notes.values()].filter(([, text]) => text.includes('<<declare')).length);
  warnings.push(...units.flatMap((unit) => trial.costs(unit)));
  return { changes, moves, warnings: [...new Set(warnings)] };
}

const textBefore = ({ source, start }: Span) => source.text.slice(Math.max(0, start - 40), start);

function notesFor(story: StoryModel, unit: Unit, occurrences: Occurrence[], old: string, now: string): Change[] {
  const uses = occurrences.filter(({ source }) => fileIn(story, source.path));
  const [{ key } = { key: '' }] = uses;
  if (key === `node ${old}`) {
    const titles = story.files.flatMap(({ tree }) => tree.nodes.map(({ title }) => title.text));
    if (titles.includes(now)) throw new RenameRefusal(`There is already a node "${now}".`);
    return nodeNote(story, old, now);
  }
  if (key !== `variable ${old}`) return [];
  const { symbols } = unit.checked;
  const deferred = uses.find(({ isDeferred }) => isDeferred);
  const rows = [...(symbols?.tables.values() ?? [])].flatMap(([row = {}]) => Object.keys(row));
  const fields = [
    ...rows,
    ...story.files.flatMap(({ tree }) => [...tree.summary.fields.keys.values()].flatMap((keys) => [...keys])),
  ];
  const field = deferred && [old, now].find((name) => fields.includes(name));
  if (field)
    throw new RenameRefusal(
      `In the stored expression at ${shortPlace(deferred)}, "${field}" may be a field and not the variable.`,
    );
  return variableNote(story, symbols, uses, old, now);
}
