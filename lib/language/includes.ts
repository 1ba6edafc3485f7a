// The rules for reaching other files, which stories, scripts and projects share.
import type { Source, Span } from '../source/source.ts';
import type { Job } from './language.ts';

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

/** Whether `source` is among the files that are including one another, in `chain`; reports at `span` if so. */
export function closesCircle(source: Source, chain: Source[], span: Span, hint: string, { diagnostics }: Job): boolean {
  if (!chain.includes(source)) return false;
  const circle = [...chain.slice(chain.indexOf(source)), source].map(({ path }) => path).join(' -> ');
  diagnostics.report('circular-include', span, `These files include each other: ${circle}.`, hint);
  return true;
}
