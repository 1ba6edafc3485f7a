import { resolve } from 'node:path';
import { COMPILING, type Command } from './command.ts';
import { type Flags, textFlag, UsageError } from './flags.ts';
import { type Unit, unitsOf } from './inputs.ts';
import { type Built, buildUnit } from './outputs.ts';
import { counted, hasErrors, printDiagnostics, withoutRepeats } from './terminal.ts';
import { writeAtomically } from './write.ts';

export const command: Command = {
  usage: 'build [...files]',
  summary: 'Compile files, folders or a .yarnproject to NAME.js, NAME.js.map and NAME.d.ts',
  flags: { '--out-dir <folder>': 'Where the modules go', ...COMPILING },
  run: build,
};

function build(args: string[], flags: Flags): number {
  const outDir = textFlag(flags, 'outDir');
  const units = unitsOf(args, flags);
  if (outDir === undefined) throw new UsageError('Say where the modules go, with --out-dir.');
  return buildAll(units, outDir).ok ? 0 : 1;
}

/** Writes all the modules, or with any error none of them. */
export function buildAll(units: Unit[], outDir: string): { ok: boolean; dependencies: string[] } {
  const built = units.map((unit) => buildUnit(unit, outDir));
  const dependencies = built.flatMap((unit) => unit.dependencies);
  const diagnostics = withoutRepeats(built.flatMap((unit) => unit.diagnostics));
  printDiagnostics(diagnostics);
  if (hasErrors(diagnostics)) return { ok: false, dependencies };
  writeAtomically(outputsOf(built, dependencies));
  console.log(`Built ${counted(units.length, 'module')} in ${outDir}`);
  return { ok: true, dependencies };
}

function outputsOf(built: Built[], dependencies: string[]): Map<string, string> {
  const inputs = new Set(dependencies.map((path) => resolve(path)));
  const outputs = new Map<string, string>();
  for (const [path, content] of built.flatMap(({ files }) => [...files])) {
    if (inputs.has(resolve(path)))
      throw new Error(`"${path}" is one of the story's own files, and would be overwritten. Choose another --out-dir.`);
    if (outputs.has(path))
      throw new Error(`Two inputs would both be written to "${path}". Rename one, or build them apart.`);
    outputs.set(path, content);
  }
  return outputs;
}
