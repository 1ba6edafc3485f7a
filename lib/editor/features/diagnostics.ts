import type { Diagnostic } from '../../source/diagnostics.ts';
import type { Workspace } from './workspace/workspace.ts';

/** What `spinneret check` says of the stories and scripts that the open files are in, by absolute path. */
export function diagnostics(workspace: Workspace): Map<string, Diagnostic[]> {
  const { layout, openPaths } = workspace;
  const found = new Map<string, Map<string, Diagnostic>>(openPaths.map((path) => [path, new Map()]));
  const units = new Set(openPaths.flatMap((path) => workspace.unitsOf(path).slice(0, 1)));
  const all = [
    ...openPaths.flatMap((path) => layout.settingsFor(path).diagnostics),
    ...[...units].flatMap(({ checked }) => checked.diagnostics),
  ];
  for (const diagnostic of all) {
    const path = layout.host.absolute(diagnostic.path);
    const { line, column, message } = diagnostic;
    found.set(path, (found.get(path) ?? new Map()).set(`${line}:${column}:${message}`, { ...diagnostic, path }));
  }
  return new Map([...found].map(([path, own]) => [path, [...own.values()]]));
}
