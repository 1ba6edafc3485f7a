// Gathers the earlier names of nodes and variables, under which saves still know them.
import type { Diagnostics } from '../../source/diagnostics.ts';
import type { LoadedFile } from '../load.ts';
import type { Symbols } from '../symbols.ts';
import type { Word } from '../tree.ts';

export function collectRenames(files: LoadedFile[], symbols: Symbols, diagnostics: Diagnostics): void {
  const { nodes, variables, renamedNodes, renamedVariables } = symbols;
  const add = (kind: string, renames: Map<string, string>, was: Word, now: string, isInUse: boolean): boolean => {
    const rival = renames.get(was.text) ?? now;
    if (isInUse) {
      const message = `The ${kind} "${was.text}" is still in the story, so saves keep to it and this note does nothing.`;
      diagnostics.report('bad-rename', was, message, `Rename every use of "${was.text}", or remove the note.`);
    } else if (rival !== now) {
      const message = `The ${kind} "${was.text}" has already become "${rival}", so this note does nothing.`;
      diagnostics.report('bad-rename', was, message, 'Keep the note only where saves should go on.');
    } else renames.set(was.text, now);
    return !isInUse && rival === now;
  };

  for (const file of files) {
    for (const { was, now } of file.renames) add('variable', renamedVariables, was, now, variables.has(was.text));
    for (const node of file.nodes) {
      const title = node.title.text;
      for (const was of node.was) {
        if (!add('node', renamedNodes, was, title, nodes.has(was.text))) continue;
        // The nodes of a group are known by its title and a suffix.
        for (const key of nodes.get(title)?.map((member) => symbols.keyOf(member)) ?? [])
          renamedNodes.set(was.text + key.slice(title.length), key);
      }
    }
  }
}
