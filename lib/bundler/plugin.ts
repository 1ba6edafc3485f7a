import { dirname, relative, resolve } from 'node:path';
import { createUnplugin } from 'unplugin';
import { compile } from '../compile.ts';
import { languageOfPath } from '../dialects/index.ts';
import type { CompileOptions } from '../expression/language.ts';
import { formatDiagnostic } from '../source/frame.ts';

export const plugin = createUnplugin<CompileOptions | undefined, false>((options) => ({
  name: 'spinneret',
  loadInclude: (id) => languageOfPath(id) !== undefined,
  load(id) {
    const { code, map, diagnostics, dependencies } = compile([{ path: relative('.', id) }], {
      ...options,
      outDir: dirname(id),
    });
    for (const path of dependencies) this.addWatchFile(resolve(path));
    const report = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join('\n\n');
    if (code === null) throw new Error(report);
    if (report) this.warn(report);
    return { code, map };
  },
}));
