import type { Job } from '../expression/language.ts';
import { LIMITS, tooDeep } from '../source/limits.ts';
import { folderOf, resolveFrom } from '../source/paths.ts';
import type { Source, Span } from '../source/source.ts';
import { cached } from './cache.ts';
import type { StoryDialect } from './dialect.ts';
import { parseFile } from './parse/file.ts';
import { type Summary, summarize } from './summary.ts';
import type { StoryFile, Word } from './tree.ts';

export interface LoadedFile extends StoryFile {
  summary: Summary;
}

export interface LoadedStory {
  /** Each file comes after those that it includes, so that its first values can use theirs. */
  files: LoadedFile[];
  /** The title of the node to start at; empty for a story without nodes. */
  start: string;
}

/** Parses the files of a story, and those that they include. A file counts once, however often it is named. */
export function loadStory(dialect: StoryDialect, sources: Source[], job: Job): LoadedStory {
  const files: LoadedFile[] = [];
  const seen = new Set<Source>();
  const including: Source[] = [];
  let first: string | undefined;

  const load = (source: Source, referrer?: Span) => {
    if (referrer && including.includes(source)) {
      const circle = [...including.slice(including.indexOf(source)), source].map(({ path }) => path).join(' -> ');
      job.diagnostics.report(
        'circular-include',
        referrer,
        `These files include each other: ${circle}.`,
        'Remove this line: all files of a story already see each other.',
      );
    }
    if (seen.has(source)) return;
    if (referrer && including.length > LIMITS.nesting) throw tooDeep(referrer, 'Includes');
    seen.add(source);
    const file = cached(job, `parse ${source.path}`, [source.text, dialect], (diagnostics): LoadedFile => {
      const parsed = parseFile({ dialect, diagnostics }, source);
      return { ...parsed, summary: summarize(parsed) };
    });
    first ??= file.nodes[0]?.title.text;
    including.push(source);
    for (const directive of file.directives) {
      const included = directive.kind === 'include' && openBeside(directive.path, job);
      if (included) load(included, directive.path);
    }
    including.pop();
    files.push(file);
  };

  for (const source of sources) load(source);
  const hasStart = files.some(({ nodes }) => nodes.some(({ title }) => title.text === 'Start'));
  return { files, start: hasStart ? 'Start' : (first ?? '') };
}

/** Whether the story may reach files and JavaScript; reports at `span` if not. */
export function mayImport(span: Span, { options, diagnostics }: Job): boolean {
  if (options.imports !== false) return true;
  diagnostics.report(
    'imports-disabled',
    span,
    'This story may not reach other files.',
    'The option "imports" is false. Remove this line.',
  );
  return false;
}

export const pathBeside = ({ source, text }: Word): string => resolveFrom(folderOf(source.path), text);

/** Opens a file that a story names. */
export const openBeside = (path: Word, job: Job): Source | undefined =>
  mayImport(path, job) ? job.files.open(pathBeside(path), path) : undefined;
