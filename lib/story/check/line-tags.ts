// Checks `#line:` and `#shadow:` tags.
import { lineTag, shadowedId } from '../../../runtime/story/names.ts';
import type { Diagnostics } from '../../source/diagnostics.ts';
import { placeOf, textOf } from '../../source/source.ts';
import { suggest } from '../../source/spelling.ts';
import type { LoadedFile } from '../load.ts';
import type { Text } from '../tree.ts';
import type { IsNew } from './duplicates.ts';

export function checkLineTags(files: LoadedFile[], diagnostics: Diagnostics, isNew: IsNew): void {
  const tagged = files.flatMap(({ summary }) => summary.tagged);
  const byId = new Map<string, Text>();
  for (const text of tagged) {
    const id = lineTag(text.tags);
    if (id && shadowedId(text.tags))
      diagnostics.report('bad-shadow', text, 'A shadow line cannot have a #line: tag.', 'Remove one of the two tags.');
    if (id && isNew('line id', id, text)) byId.set(id, text);
  }
  for (const text of tagged) {
    const id = shadowedId(text.tags);
    if (!id) continue;
    const original = byId.get(id);
    const report = (message: string, hint: string | (() => string)) =>
      diagnostics.report('bad-shadow', text, message, hint);
    if (!original)
      report(`No line has the tag #${id}.`, suggest(id, byId.keys(), 'Tag the line that this one shadows.'));
    else if (original.values.length > 0)
      report('A line with substitutions cannot be shadowed.', 'Give this line a #line: tag of its own.');
    else if (textOf(original) !== textOf(text))
      report('A shadow line must have the same text as its original.', `The original is at ${placeOf(original)}.`);
  }
}
