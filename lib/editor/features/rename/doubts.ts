// The uses of a name that a renaming cannot be sure of.
import { CONFIG_NAME } from '../../../config/configurations.ts';
import { fileNameOf } from '../../../source/paths.ts';
import { textOf } from '../../../source/source.ts';
import { isDeclaration, modelOf, occurrencesOf, type Related, viewOf } from '../model/lookup.ts';
import { fileIn, type Occurrence } from '../model/model.ts';
import type { StoryModel } from '../stories/story-model.ts';
import type { Unit } from '../workspace/unit.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { RenameRefusal } from './refusal.ts';
import { shortPlace } from './trial.ts';

const asWord = (name: string, before = '', after = '') =>
  new RegExp(
    `${before}(?<![\\p{L}\\p{N}_])${name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')}(?![\\p{L}\\p{N}_])${after}`,
    'gu',
  );

/** A line that cannot be read has no names, so it would keep the old one. */
export function refuseUnread(unit: Unit, { occurrences }: Related, old: string): void {
  for (const { severity, code, path, line } of unit.checked.diagnostics) {
    const file = severity === 'error' && /syntax|bad-header|misplaced/.test(code) && fileIn(modelOf(unit), path);
    if (!file) continue;
    const { source } = file;
    const written = source.lineText(line).match(asWord(old))?.length ?? 0;
    const known = occurrences.filter((one) => one.source.path === path && source.locate(one.start).line === line);
    // In a script, the rest of the statement is passed over too.
    const isPassedOver =
      file.occurrences.some(({ key, name }) => name === old && key.startsWith('free ')) &&
      code === 'syntax' &&
      !occurrences.some(({ key, source }) => key.startsWith('free ') && source.path === path);
    if (written > known.length || isPassedOver)
      throw new RenameRefusal(`Correct the error in ${fileNameOf(path)}:${line} first: it hides a use of "${old}".`);
  }
}

/** Files that lead to a node that they lack may be built together with this one, though nothing says so. */
export function straysOf(workspace: Workspace, path: string, old: string): string[] {
  const { layout } = workspace;
  return layout.filesNear(path).flatMap((other) => {
    const mayLead = layout.languageOf(other) === layout.languageOf(path) && workspace.source(other).text.includes(old);
    const view = mayLead ? viewOf(workspace, other) : undefined;
    const uses = view ? occurrencesOf(view.model, `node ${old}`) : [];
    const advice = `If the files are one story, put a ${CONFIG_NAME} with {} in it above them.`;
    return uses[0] && !uses.some(isDeclaration)
      ? `${shortPlace(uses[0])}: This also names "${old}", but is not part of the story. ${advice}`
      : [];
  });
}

/** What only the writer can judge. */
export function doubtsOf(story: StoryModel, { kind, key }: Occurrence, old: string): string[] {
  if (key.startsWith('local ')) return ['A save made inside this node will not keep the value of the local variable.'];
  if (kind !== 'node') return [];
  const strings = story.files.flatMap(({ source, occurrences }) =>
    [...source.text.matchAll(asWord(old, '"', '"'))]
      .map(({ 0: text, index }) => source.span(index, index + text.length))
      .filter(({ start }) => !occurrences.some((one) => one.start === start + 1)),
  );
  return strings.map(
    (at) => `${shortPlace(at)}: The string ${textOf(at)} is left as it is. Change it if it names the node.`,
  );
}
