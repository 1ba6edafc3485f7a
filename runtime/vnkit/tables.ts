import { own } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import type { Flow } from '../story/flow.ts';
import { callStored } from './stored.ts';
import { truthy } from './values.ts';

const built = new WeakMap<object, unknown[]>();

export function table(run: Flow, name: string, site: Site): unknown[] {
  const rows = own(run.options.tables, name) ?? own(run.program.tables, name);
  if (Array.isArray(rows)) return rows;
  if (typeof rows !== 'function') fail(`There is no table "${name}".`, site);
  if (!built.has(rows)) built.set(rows, rows());
  return built.get(rows) ?? [];
}

export const rowsWhere = (run: Flow, vars: object, rows: unknown[], test: unknown, site: Site): unknown[] =>
  rows.filter((row) => truthy(callStored(run, vars, test, row, site)));

export function rowRange(rows: unknown[], start: number, count = Infinity): unknown[] {
  return rows.slice(Math.max(0, start), Math.max(0, Math.floor(start) + count));
}
