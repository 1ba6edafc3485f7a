import type { Span } from '../../source/source.ts';
import { isDeclaration, occurrenceAt, occurrencesOf, related, viewOf } from './model/lookup.ts';
import type { Occurrence } from './model/model.ts';
import { findExport, moduleAt } from './stories/javascript.ts';
import type { Workspace } from './workspace/workspace.ts';

/** For the declaration of an import, the one in its module. */
export const exportOf = (workspace: Workspace, { target, imported }: Occurrence): Occurrence | undefined =>
  target && imported ? findExport(workspace, target, imported) : undefined;

export function definition(workspace: Workspace, path: string, offset: number): Span[] {
  const view = viewOf(workspace, path);
  const found = occurrenceAt(view?.file, offset);
  if (!view || !found) return [];
  const own = occurrencesOf(view.model, found.key);
  const declared = (own.some(isDeclaration) ? own : related(workspace, path, offset).occurrences).filter(isDeclaration);
  if (declared.length > 0) return declared.map((one) => exportOf(workspace, one) ?? one);
  const file = found.target && moduleAt(workspace, found.target);
  // A story's variable needs no declaration.
  return file ? [file.span(0)] : own.filter(({ role }) => role === 'write').slice(0, 1);
}

export function references(workspace: Workspace, path: string, offset: number, withDeclarations = true): Span[] {
  const { occurrences } = related(workspace, path, offset);
  if (!withDeclarations) return occurrences.filter((one) => !isDeclaration(one));
  return [...occurrences, ...occurrences.flatMap((one) => exportOf(workspace, one) ?? [])];
}

/** The references in the same file. */
export function highlights(workspace: Workspace, path: string, offset: number): Occurrence[] {
  const file = viewOf(workspace, path)?.file;
  const found = occurrenceAt(file, offset);
  return [
    ...new Map(file?.occurrences.filter(({ key }) => key === found?.key).map((one) => [one.start, one])).values(),
  ];
}
