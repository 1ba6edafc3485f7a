import * as runtime from '../../../runtime/danmakufu/index.ts';
import { createTaskRun } from '../../../runtime/danmakufu/tasks.ts';
import { builtinTable, type Dialect } from '../../expression/dialect.ts';
import type { Job, Language, Module } from '../../expression/language.ts';
import { lower } from '../../expression/lower.ts';
import { parseExpression } from '../../expression/parser.ts';
import { Tokens } from '../../expression/tokens.ts';
import { createModule, linkScript, loneBody, onlySource, skipPlainText, WHOLE_FILE } from '../../script/module.ts';
import type { Source } from '../../source/source.ts';
import { analyze } from './analyze.ts';
import { BUILTINS } from './builtins.ts';
import { GRAMMARS, KEYWORDS } from './grammar.ts';
import { Includes } from './includes.ts';
import { lowerProgram } from './lower.ts';
import { convert } from './operators.ts';
import { BLOCK_WORD } from './outline.ts';
import { resolve } from './resolve.ts';
import { OuterScope, ProgramScope } from './scope.ts';

const dialect: Dialect = {
  grammar: GRAMMARS['0.12m'],
  builtins: builtinTable(BUILTINS),
  runtime: { specifier: 'spinneret/runtime/danmakufu', exports: runtime },
  convert,
};

const SIGN_OF_SCRIPT =
  /^[^\S\r\n]*(?:#(?:東方弾幕風|TouhouDanmakufu|ScriptVersion|\w+(?:Shot|Item)Data)\s*(?:\[|$)|script_\w+_main\s*\{)/m;

/** How a statement starts, with each name written as `x`. */
const START_OF_CODE =
  /^(?:@ x|(?:let|var|real) x [=;]|(?:function|sub|task) x [({]|(?:x|if|loop|while|ascent|descent|times|local|alternative) (?:[-+*/]?=|[(;{[])|script_)/;

/** A read-me may quote code, so without a script's own header, only the first words count. */
function isScript(source: Source): boolean {
  if (SIGN_OF_SCRIPT.test(source.text)) return true;
  const tokens = new Tokens(dialect.grammar, source.span(0, source.text.length));
  while (tokens.token.type === 'header') tokens.take();
  const first = [tokens.take(), tokens.take(), tokens.take()];
  const words = first.map(({ type, key }) =>
    type === 'name' && !KEYWORDS.has(key) && !BLOCK_WORD.test(key) ? 'x' : key,
  );
  // A title such as "Notes (draft)" starts like a call, but prose ends no line with a semicolon or a brace.
  return (
    first[0]?.type === 'inclusion' ||
    (START_OF_CODE.test(words.join(' ')) && /[;{}][ \t]*(?:\/\/.*)?$/m.test(source.text))
  );
}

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
    analyze(program, dialect.builtins);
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
