import * as runtime from '../../../runtime/danmakufu/index.ts';
import { createTaskRun } from '../../../runtime/danmakufu/tasks.ts';
import { builtinTable, type Dialect } from '../../expression/dialect.ts';
import { lower } from '../../expression/lower.ts';
import { parseExpression } from '../../expression/parser.ts';
import type { Job, Language, Module } from '../../language/language.ts';
import { createModule, linkScript, loneBody, onlySource, skipPlainText, WHOLE_FILE } from '../../script/module.ts';
import type { Source } from '../../source/source.ts';
import { BUILTINS } from './builtins.ts';
import { followCalls } from './calls.ts';
import { convert } from './convert.ts';
import { isScript } from './detect.ts';
import { GRAMMARS } from './grammar.ts';
import { Includes } from './includes.ts';
import { inferTypes } from './infer.ts';
import { lowerProgram } from './lower.ts';
import { resolve } from './resolve.ts';
import { OuterScope, ProgramScope } from './scope.ts';

const dialect: Dialect = {
  grammar: GRAMMARS['0.12m'],
  builtins: builtinTable(BUILTINS),
  runtime: { specifier: 'spinneret/runtime/danmakufu', exports: runtime },
  convert,
};

function compileScript(source: Source, job: Job): Module | undefined {
  const { diagnostics } = job;
  const module = createModule(job);
  const skipped = skipPlainText(dialect, source, job, isScript);
  if (skipped) return skipped;

  const includes = new Includes(source, job);
  const { headers } = includes.file;
  const seen = new Set([source]);
  const top = includes.expand(includes.file.body, seen);
  const scripts = top.filter((statement) => statement.kind === 'script');
  const common = top.filter((statement) => statement.kind !== 'script');
  const mayBeFragment = scripts.length === 0 && headers.length === 0;
  const names = new Set<string>();
  for (const { name, at } of scripts) {
    if (names.has(name))
      diagnostics.report(
        'duplicate-name',
        at,
        `There is already a block "${name}".`,
        'Only the first can be loaded. Rename this one.',
        'warning',
      );
    names.add(name);
  }
  const blocks = (scripts.length > 0 ? scripts : [{ name: WHOLE_FILE, body: [] }]).map(({ name, body }) => {
    const statements = [...common, ...body];
    const program = resolve(statements, { dialect, diagnostics, includes, seen: new Set(seen), mayBeFragment });
    followCalls(program);
    inferTypes(program, dialect.builtins);
    return lowerProgram(name, statements, new ProgramScope(dialect, module, program));
  });
  return diagnostics.failed ? undefined : linkScript(dialect, source, module, blocks, headers);
}

export const danmakufu: Language = {
  name: 'danmakufu',
  extensions: ['.dnh'],
  looseExtensions: ['.txt'],
  kind: 'script',
  legacyEncoding: 'shift_jis',
  dialect,
  compileModule: (sources, job) => compileScript(onlySource(sources), job),
  createRun: createTaskRun,

  compileExpression(source, job) {
    const { variables = {}, functions } = job;
    const isVariable = (name: string) =>
      Object.hasOwn(variables, name) || !(Object.hasOwn(functions, name) || name === 'pi');
    const scope = new OuterScope(dialect, createModule(job, job.runtime), isVariable);
    return loneBody(scope, source, [], scope.toGame(lower(parseExpression(dialect.grammar, source), scope)));
  },
};
