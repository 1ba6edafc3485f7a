import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { unescape as unescapeUrl } from 'node:querystring';
import type { BuildResult, PartialMessage, PluginBuild } from 'esbuild';
import type { Diagnostic } from '../../source/diagnostics.ts';
import { printable } from '../../source/frame.ts';
import { ignoringRuntime, mayHoldMap, withInlineMap } from '../maps.ts';
import type { Modules } from '../modules.ts';
import { pathOfSpecifier, URL_ONLY } from '../specifiers.ts';

/** esbuild draws its own frame, from a line's text and a stretch of its bytes. */
function messageOf(diagnostic: Diagnostic, text: string): PartialMessage {
  const { path, line, column, endLine, endColumn, message, code, hint } = diagnostic;
  const lineText = printable(text);
  const before = lineText.slice(0, column - 1);
  const marked = lineText.slice(column - 1, endLine === line ? endColumn - 1 : undefined);
  return {
    id: code,
    text: `${printable(message)} [${code}]`,
    location: { file: path, line, column: Buffer.byteLength(before), length: Buffer.byteLength(marked), lineText },
    notes: hint ? [{ text: printable(hint) }] : [],
  };
}

function ignoreRuntimeIn({ outputFiles, metafile }: BuildResult, root: string): void {
  const amended = (path: string, text: string) =>
    ignoringRuntime(path, text, (source) => resolve(dirname(path), unescapeUrl(source)));
  for (const file of outputFiles ?? []) {
    if (mayHoldMap(file.path)) file.contents = Buffer.from(amended(file.path, file.text));
  }
  for (const output of outputFiles ? [] : Object.keys(metafile?.outputs ?? {}).filter(mayHoldMap)) {
    const path = resolve(root, output);
    const text = readFileSync(path, 'utf8');
    const changed = amended(path, text);
    if (changed !== text) writeFileSync(path, changed);
  }
}

export function setUpEsbuild(modules: Modules, build: PluginBuild): void {
  const options = build.initialOptions;
  modules.root = options.absWorkingDir ?? process.cwd();

  build.onResolve({ filter: URL_ONLY, namespace: 'file' }, ({ path: specifier, resolveDir }) => {
    const path = pathOfSpecifier(specifier, resolveDir);
    return path === undefined ? undefined : { path };
  });

  build.onLoad({ filter: /./, namespace: 'file' }, ({ path, suffix, with: attributes }) => {
    const request = modules.request(path + suffix);
    if (!request || attributes.type) return undefined;
    const { code, map, errors, warnings, files, missing, folders, lineOf } = modules.load(request);
    const toMessage = (diagnostic: Diagnostic) => messageOf(diagnostic, lineOf(diagnostic));
    return {
      contents: code !== null && map ? withInlineMap(code, map) : '',
      loader: 'js',
      resolveDir: dirname(path),
      errors: errors.map(toMessage),
      warnings: warnings.map(toMessage),
      watchFiles: [...files, ...missing],
      watchDirs: folders,
    };
  });

  // With neither, the output goes to the terminal.
  if (!options.sourcemap || !(options.outdir || options.outfile || options.write === false)) return;
  // The only way to learn which files were written.
  options.metafile = true;
  build.onEnd((result) => ignoreRuntimeIn(result, modules.root));
}
