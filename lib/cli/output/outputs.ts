import { basename, dirname, join, resolve } from 'node:path';
import { outdatedDeclarations } from '../../bundler/declaration-file.ts';
import { type CompileResult, compile } from '../../compile.ts';
import { withUrlSources } from '../../emit/print.ts';
import type { Unit } from '../arguments/inputs.ts';

export interface Built extends CompileResult {
  /** The contents of the unit's output files, by path; empty after an error. */
  files: Map<string, string>;
}

/** Compiles a unit for a place in `outDir`. */
export function buildUnit({ stem, inputs, options }: Unit, outDir: string): Built {
  const base = join(outDir, stem);
  const result = compile(inputs, { ...options, outDir: dirname(base) });
  const { code, map, dts, translations } = result;
  if (code === null || map === null || dts === null) return { ...result, files: new Map() };
  const file = `${basename(base)}.js`;
  const files = new Map([
    [`${base}.js`, `${code}//# sourceMappingURL=${encodeURIComponent(file)}.map\n`],
    [`${base}.js.map`, JSON.stringify({ ...withUrlSources(map), file })],
    [`${base}.d.ts`, dts],
  ]);
  for (const translation of translations) files.set(`${base}.${translation.locale}.js`, translation.code);
  return { ...result, files };
}

/** Declarations beside each file that a game could import, which is any that no other one includes. */
export function declareUnits(units: Unit[]): Built[] {
  const compiled = units.flatMap(({ inputs, options }) =>
    inputs.map((input) => ({ file: resolve(input.path), ...compile([input], options) })),
  );
  const includes = (one: (typeof compiled)[number], file: string) =>
    one.file !== file && one.dependencies.some((path) => resolve(path) === file);
  return (
    compiled
      // Files that include each other both stay, so that their error is seen.
      .filter((one) => !compiled.some((other) => includes(other, one.file) && !includes(one, other.file)))
      .map(({ file, ...result }) => ({
        ...result,
        files: result.dts === null ? new Map() : outdatedDeclarations(file, result.dts),
      }))
  );
}
