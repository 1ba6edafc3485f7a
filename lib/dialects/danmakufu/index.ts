import { createTaskRun } from '../../../runtime/danmakufu/tasks.ts';
import { lower } from '../../expression/lower.ts';
import { parseExpression } from '../../expression/parser.ts';
import type { Job, Language, Module } from '../../language/language.ts';
import { createModule, linkScript, loneBody, onlySource, skipPlainText } from '../../script/module.ts';
import type { Source } from '../../source/source.ts';
import { compileForItsEngine } from './choose.ts';
import { scriptLikeness } from './detect.ts';
import { PH3 as dialect } from './ph3.ts';
import { OuterScope } from './scope.ts';

function compileScript(source: Source, job: Job): Module | undefined {
  const skipped = skipPlainText(dialect, source, job, () => scriptLikeness(source) !== 'no');
  if (skipped) return skipped;
  const { engine, diagnostics, module, blocks, includes } = compileForItsEngine(source, job);
  const unread = diagnostics.failed && skipPlainText(dialect, source, job, () => scriptLikeness(source) === 'yes');
  if (unread) return unread;
  job.diagnostics.add(diagnostics.list);
  for (const { path, at } of includes?.missing ?? []) job.files.open(path, at);
  if (!includes || job.diagnostics.failed) return undefined;
  const definer = engine === 'ph3' ? 'defineScript' : 'defineSxScript';
  return linkScript(dialect, source, module, blocks, includes.file.headers, definer);
}

export const danmakufu: Language = {
  name: 'danmakufu',
  extensions: ['.dnh'],
  looseExtensions: ['.txt'],
  kind: 'script',
  legacyEncoding: 'shift_jis',
  dialect,
  compileModule: (sources, job) => compileScript(onlySource(sources), job),
  createRun: (options) => createTaskRun(options),

  compileExpression(source, job) {
    const { variables = {}, functions } = job;
    const isVariable = (name: string) =>
      Object.hasOwn(variables, name) || !(Object.hasOwn(functions, name) || name === 'pi');
    const scope = new OuterScope(dialect, createModule(job, job.runtime), isVariable);
    return loneBody(scope, source, [], scope.toGame(lower(parseExpression(dialect.grammar, source), scope)));
  },
};
