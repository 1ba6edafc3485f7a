import { basename, dirname, join } from 'node:path';
import { type CompileResult, compile } from '../compile.ts';
import type { Unit } from './inputs.ts';

export interface Built extends CompileResult {
  /** The contents of the unit's output files, by path; empty after an error. */
  files: Map<string, string>;
}

/** Compiles a unit for a place in `outDir`. */
export function buildUnit({ stem, inputs, options }: Unit, outDir: string): Built {
  const base = join(outDir, stem);
  const result = compile(inputs, { ...options, outDir: dirname(base) });
  const { code, map, dts, translations } = result;
  if (code === null || dts === null) return { ...result, files: new Map() };
  const file = `${basename(base)}.js`;
  const files = new Map([
    [`${base}.js`, `${code}//# sourceMappingURL=${encodeURIComponent(file)}.map\n`],
    [`${base}.js.map`, JSON.stringify({ ...map, file })],
    [`${base}.d.ts`, dts],
  ]);
  for (const translation of translations) files.set(`${base}.${translation.locale}.js`, translation.code);
  return { ...result, files };
}
