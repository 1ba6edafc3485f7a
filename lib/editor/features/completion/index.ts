import type { Span } from '../../../source/source.ts';
import { isDeclaration, nearViewsOf, type View } from '../model/lookup.ts';
import { holds, type Occurrence } from '../model/model.ts';
import { isStoryModel } from '../stories/story-model.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { cursorIn } from './cursor.ts';
import { type Offer, offerOf, vocabularyOf } from './offers.ts';
import { pathsAfter } from './paths.ts';
import { type Offers, StoryCompletion } from './story.ts';

export interface Completion {
  /** What an offer replaces. It ends at the cursor. */
  span: Span;
  /** Not filtered by what has been written: the editor does that. */
  offers: Offer[];
}

const LONGEST_WORD = 200;

export function completion(workspace: Workspace, path: string, offset: number): Completion {
  const source = workspace.source(path);
  const [written = ''] =
    /[\p{L}\p{N}\p{M}_]*$/u.exec(source.text.slice(Math.max(0, offset - LONGEST_WORD), offset)) ?? [];
  const word = source.span(offset - written.length, offset);
  const views = nearViewsOf(workspace, path, true);
  const [view] = views;
  if (!view) return { span: word, offers: [] };
  const [start, offers] = isStoryModel(view.model)
    ? new StoryCompletion(view.model, view.unit, word).offers()
    : inScript(workspace, view, views, word);
  const firsts = new Map<string, Offer>();
  for (const offer of offers) if (!firsts.has(offer.label)) firsts.set(offer.label, offer);
  return { span: source.span(start, offset), offers: [...firsts.values()] };
}

function inScript(workspace: Workspace, { model }: View, views: View[], { source, start, end }: Span): Offers {
  const line = source.text.slice(end - source.locate(end).column + 1, end);
  const [, included] = /^\s*#include\w*\s*"([^"]*)$/.exec(line) ?? [];
  if (included !== undefined) return pathsAfter(workspace.layout.host, source.span(end - included.length, end));
  const { stringStart, isInComment, before } = cursorIn(model.dialect.grammar, source.span(0, end));
  if (stringStart !== undefined || isInComment || /^\s*#/.test(line)) return [start, []];

  const isHere = (one: Span) => one.source.path === source.path && holds(one, end);
  const declared: Occurrence[] = [];
  const free = new Map<string, Occurrence>();
  for (const { occurrences } of views.flatMap((view) => view.model.files)) {
    for (const one of occurrences) {
      if (isDeclaration(one) && (!one.scope || isHere(one.scope))) declared.push(one);
      else if (one.key.startsWith('free ') && !isHere(one)) free.set(one.key, one);
    }
  }
  // The innermost first, since it hides the others.
  declared.sort((a, b) => (b.scope?.start ?? -1) - (a.scope?.start ?? -1));
  const isEvent = before[0]?.key === '@';
  const own = declared.filter((one) => (one.kind === 'event') === isEvent && !isHere(one)).map((one) => offerOf(one));
  return [start, isEvent ? own : [...own, ...vocabularyOf(model), ...[...free.values()].map((one) => offerOf(one))]];
}
