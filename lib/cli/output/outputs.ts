import { basename, dirname, join, resolve } from 'node:path';
import { outdatedDeclarations } from '../../bundler/declaration-file.ts';
import { type CompileResult, compile } from '../../compile.ts';
import { withUrlSources } from '../../emit/print.ts';
import { escapeForUrl } from '../../source/paths.ts';
import type { Unit } from '../arguments/inputs.ts';
import { withForwarders } from './forwarders.ts';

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

/** Like `buildUnit`, with what a bundler needs to load the module too. */
export function buildPortableUnit(unit: Unit, outDir: string): Built {
  const built = buildUnit(unit, outDir);
  const base = join(outDir, unit.stem);
  const code = built.files.get(`${base}.js`);
  if (code === undefined) return built;
  const { code: forwarded, forwarders } = withForwarders(code, basename(base));
  built.files.set(`${base}.js`, forwarded);
  for (const [name, content] of forwarders) built.files.set(join(dirname(base), name), content);
  for (const translation of built.translations)
    built.files.set(join(dirname(base), `${escapeForUrl(basename(base))}.${translation.locale}.js`), translation.code);
  return built;
}

/** Declarations beside each file that a game could import, which is any that no other one includes. */
export function declareUnits(units: Unit[]): Built[] {
  const compiled = units.flatMap(({ inputs, options }) =>
    inputs.map((input) => ({ file: resolve(input.path), ...compile([input], options) })),
  );
  const needs = new Map(
    compiled.map(({ file, dependencies }) => [file, new Set(dependencies.map((path) => resolve(path)))]),
  );
  // Files that include each other both stay, so that their error is seen.
  const included = new Set(
    [...needs].flatMap(([file, paths]) => [...paths].filter((path) => !needs.get(path)?.has(file))),
  );
  return compiled
    .filter(({ file }) => !included.has(file))
    .map(({ file, ...result }) => ({
      ...result,
      files: result.dts === null ? new Map() : outdatedDeclarations(file, result.dts),
    }));
}
