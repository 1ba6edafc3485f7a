// Checks `#line:` and `#shadow:` tags.
import { lineTag, shadowedId } from '../../../runtime/story/names.ts';
import type { Diagnostics, Hint } from '../../source/diagnostics.ts';
import { withText } from '../../source/fixes.ts';
import { placeOf, textOf } from '../../source/source.ts';
import { nearest } from '../../source/spelling.ts';
import type { LoadedFile } from '../load.ts';
import type { Text } from '../tree.ts';
import type { IsNew } from './duplicates.ts';

function nearestOriginal({ source, end }: Text, id: string, ids: Iterable<string>): Hint {
  const meant = nearest(id, ids);
  if (meant === undefined) return 'Tag the line that this one shadows.';
  const asTag = (lineId: string) => lineId.replace('line:', 'shadow:');
  const start = source.text.indexOf(asTag(id), end);
  const hint = `Did you mean "${meant}"?`;
  return start < 0 ? hint : withText(hint, asTag(meant), source.span(start, start + asTag(id).length));
}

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
    const report = (message: string, hint: Hint) => diagnostics.report('bad-shadow', text, message, hint);
    if (!original) report(`No line has the tag #${id}.`, nearestOriginal(text, id, byId.keys()));
    else if (original.values.length > 0)
      report('A line with substitutions cannot be shadowed.', 'Give this line a #line: tag of its own.');
    else if (textOf(original) !== textOf(text))
      report('A shadow line must have the same text as its original.', `The original is at ${placeOf(original)}.`);
  }
}
