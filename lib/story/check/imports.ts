// Binds and checks the names from `<<import>>`, the one door from a story to JavaScript.
import { Names } from '../../emit/names.ts';
import { mayImport } from '../../language/includes.ts';
import type { Job } from '../../language/language.ts';
import { escapeForUrl, extensionOf, folderOf, relativeTo, resolveFrom, specifierOf } from '../../source/paths.ts';
import { suggest } from '../../source/spelling.ts';
import type { StoryDialect } from '../dialect.ts';
import { type LoadedFile, pathBeside } from '../load.ts';
import type { Symbols } from '../symbols.ts';
import type { Directive, Of, Word } from '../tree.ts';
import { exportsOf, isRelative } from './exports.ts';

/** The names that a story's generated code binds, besides runtime imports and `file1`, `file2`... */
const GENERATED_NAMES = ['run', 'vars', 'at', 'scope', 'values', 'old'];

export function collectImports(dialect: StoryDialect, files: LoadedFile[], { imports }: Symbols, job: Job): void {
  const names = new Names([
    ...Object.keys(dialect.runtime.exports),
    ...GENERATED_NAMES,
    ...files.map((_, index) => `file${index + 1}`),
  ]);
  const outDir = job.options.outDir ?? folderOf(job.files.entry);
  for (const directive of files.flatMap((file) => file.directives)) {
    if (directive.kind !== 'import') continue;
    const isFile = mayImport(directive, job) && isRelative(directive.specifier.text);
    if (isFile) checkExports(directive, job);
    const specifier = isFile ? specifierFrom(outDir, directive.specifier, job) : directive.specifier.text;
    for (const { imported, local } of directive.bindings) {
      const earlier = imports.get(local);
      if (!earlier) imports.set(local, { specifier, imported: imported.text, binding: names.claim(local) });
      else if (earlier.specifier !== specifier || earlier.imported !== imported.text) {
        job.diagnostics.report(
          'duplicate-name',
          imported,
          `"${local}" is already imported from "${earlier.specifier}".`,
          'Give this one another name with "as".',
        );
      }
    }
  }
}

/** A specifier is a URL, so the `#` of a folder is escaped. What the story wrote may be one already, or have a query. */
function specifierFrom(outDir: string, written: Word, { files }: Job): string {
  const urlOf = (path: string) => escapeForUrl(files.host.absolute(path));
  const path = pathBeside(written);
  const isPath = !/[%#?]/.test(written.text) || [path, path.replace(/js$/, 'ts')].some((file) => files.peek(file));
  const target = isPath ? urlOf(path) : resolveFrom(urlOf(folderOf(written.source.path)), written.text);
  return specifierOf(relativeTo(urlOf(outDir), target));
}

function checkExports({ specifier, bindings }: Of<Directive, 'import'>, job: Job): void {
  const { files, diagnostics } = job;
  const path = pathBeside(specifier);
  if (!['.js', '.mjs'].includes(extensionOf(path))) return;
  // A bundler may turn `.js` into `.ts`, and a story that is not on disk has no neighbours to look for.
  const isMissing = !files.peek(path) && !['ts', 'tsx'].some((extension) => files.peek(path.replace(/js$/, extension)));
  if (isMissing && files.host.read(specifier.source.path, { legacy: 'latin1' })) files.open(path, specifier);

  const exported = exportsOf(path, job, new Set());
  for (const { imported } of bindings) {
    if (!exported || exported.includes(imported.text)) continue;
    const hint = suggest(imported.text, exported, `It exports: ${exported.join(', ') || 'nothing'}.`);
    diagnostics.report('missing-export', imported, `"${specifier.text}" does not export "${imported.text}".`, hint);
  }
}
