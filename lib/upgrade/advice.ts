// Names `spinneret upgrade` to those who compile a file written for an old engine.
import { yarnGrammar } from '../dialects/yarn/grammar.ts';
import type { Job } from '../language/language.ts';
import type { Prepared } from '../prepare.ts';
import type { Diagnostic } from '../source/diagnostics.ts';
import type { InputFile } from '../source/files.ts';
import { Source } from '../source/source.ts';
import { isStoryLanguage } from '../story/language.ts';
import type { Origin } from './engines.ts';

const COMMAND = 'spinneret upgrade';

const ENGINE_NAMES: Record<Origin, string> = { yarn1: 'Yarn 1', 'yarn-bound': 'yarn-bound' };

function adviceFor(path: string, from: Origin): string {
  const file = /^[\w./-]+$/.test(path) ? path : `"${path}"`;
  return `If this file was written for ${ENGINE_NAMES[from]}, convert it: ${COMMAND} ${file} --from ${from} --out-dir upgraded`;
}

/** What no later Yarn has. */
const YARN_1_SYNTAX = /\[\[[^[\]\r\n]+\]\]|\[(?:select|plural|ordinal) *\{|^title: *[^\s/]+ +[^\s/]/m;

/** What both old engines allowed: loose types, `null`, `**`, dots in names, and words beside a command. */
const LOOSE =
  /" *\+ *[$\d]|[\w)] *\+ *"|<<(?:else)?if +(?:not +|!)?\$\w+ *(?:>>|and\b|or\b|&&|\|\|)|(?:<<|\{)[^>}]*(?:\bnull\b|\*\*|\$\w+\.\w)|^\s*[^\s<-][^<]*<<(?!if|once)/;

export const isEditorJson = (text: string): boolean =>
  /^\s*[[{]/.test(text) && /"title"\s*:/.test(text) && /"body"\s*:\s*"/.test(text);

/** Reports the inputs that are in a format of Yarn 1, which the compiler refuses or passes over. */
export function reportOldFormats(inputs: readonly InputFile[], { files, options, diagnostics }: Job): void {
  for (const [index, { path }] of inputs.entries()) {
    const isText = /\.yarn\.txt$/i.test(path) && options.dialect === undefined && index === 0;
    // A story's tables are JSON too.
    const mayBeJson = /\.json$/i.test(path) && (index === 0 || /\.yarn$/i.test(files.entry));
    const text = isText || mayBeJson ? files.peek(path)?.text : undefined;
    if (text === undefined || !(isText || isEditorJson(text))) continue;
    diagnostics.report(
      'foreign-syntax',
      new Source(path, text).span(0),
      `Spinneret does not read ${isText ? '.yarn.txt files' : "the old Yarn editor's JSON"}.`,
      adviceFor(path, isText || !/<<(?:jump|declare) /.test(text) ? 'yarn1' : 'yarn-bound'),
      index === 0 ? 'error' : 'warning',
    );
  }
}

function originShownAt(source: Source, { line, severity, code }: Diagnostic): Origin | undefined {
  const text = source.lineText(line);
  if (YARN_1_SYNTAX.test(text)) return 'yarn1';
  if (code !== 'split-options' && !(severity === 'error' && LOOSE.test(text))) return undefined;
  return YARN_1_SYNTAX.test(source.text) || /\.txt$/i.test(source.path) ? 'yarn1' : 'yarn-bound';
}

/** Old files are only ever taken for the Yarn that the upgrader writes. */
export const upgradableSources = ({ language, sources }: Prepared): Source[] =>
  isStoryLanguage(language) && language.dialect.grammar === yarnGrammar ? sources : [];

/** Adds the command to one hint in each Yarn file that is faulted for an old engine's ways. */
export function withUpgradeAdvice(found: Diagnostic[], sources: Source[]): Diagnostic[] {
  if (found.length === 0) return found;
  const unadvised = new Map(sources.map((source) => [source.path, source]));
  // One long line may have a thousand diagnostics.
  const examined = new Set<string>();
  for (const { path, hint } of found) if (hint?.includes(COMMAND)) unadvised.delete(path);
  return found.map((diagnostic) => {
    const source = unadvised.get(diagnostic.path);
    const key = `${diagnostic.path}:${diagnostic.line} ${diagnostic.code}`;
    const from = source && !examined.has(key) && originShownAt(source, diagnostic);
    examined.add(key);
    if (!from) return diagnostic;
    unadvised.delete(diagnostic.path);
    return { ...diagnostic, hint: `${diagnostic.hint ?? ''} ${adviceFor(diagnostic.path, from)}`.trim() };
  });
}
