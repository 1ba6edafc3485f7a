import * as runtime from '../../../runtime/nvse/index.ts';
import { createNvseRun } from '../../../runtime/nvse/machine.ts';
import * as js from '../../emit/builders.ts';
import { builtinTable, type Dialect } from '../../expression/dialect.ts';
import { lower } from '../../expression/lower.ts';
import type { Job, Language, Module } from '../../language/language.ts';
import {
  createModule,
  type LoweredBlock,
  linkScript,
  loneBody,
  onlySource,
  skipPlainText,
} from '../../script/module.ts';
import { Diagnostics } from '../../source/diagnostics.ts';
import type { Source } from '../../source/source.ts';
import { BUILTINS } from './builtins.ts';
import { convert } from './convert.ts';
import { FunctionFiles } from './function-files.ts';
import { grammar } from './grammar.ts';
import { lowerScript } from './lower.ts';
import { ScriptParser } from './parse.ts';
import { NvseScope, RESULT } from './scope.ts';
import { isSurelyScript, mayBeScript } from './text-files.ts';
import type { ScriptFile } from './tree.ts';
import { surveyNames } from './vocabulary.ts';

const builtins = builtinTable(BUILTINS, grammar.fold);

const dialect: Dialect = {
  grammar,
  builtins,
  runtime: { specifier: 'spinneret/runtime/nvse', exports: runtime },
  convert,
};

const NEW_COMPILER = /^\s*name\s+\w+\s*;/;

function compileFile(source: Source, scope: NvseScope): LoweredBlock & { file: ScriptFile } {
  const { declared, assigned } = surveyNames(grammar, source);
  const vocabulary = { builtins, signatures: scope.signatures, assigned, typeOf: (key: string) => declared.get(key) };
  const file = new ScriptParser(source, vocabulary, scope.diagnostics).file();
  return { ...lowerScript(file, scope), file };
}

function builds(source: Source, job: Job): boolean {
  const diagnostics = new Diagnostics();
  diagnostics.guard(() => compileFile(source, new NvseScope(dialect, createModule({ ...job, diagnostics }))));
  return !diagnostics.failed;
}

function compileScript(source: Source, job: Job): Module | undefined {
  const scope = new NvseScope(dialect, createModule(job));
  const block = compileFile(source, scope);
  if (job.diagnostics.failed) {
    const message = "This script is written for xNVSE's new compiler, whose syntax is not read.";
    if (NEW_COMPILER.test(source.text))
      job.diagnostics.report('foreign-syntax', source.span(0), message, 'Write it with "scn", "begin" and "end".');
    return undefined;
  }
  const files = new FunctionFiles(scope, compileFile);
  const body = [...files.link(), ...block.body];
  const module = linkScript(dialect, source, scope.module, [{ ...block, body }], []);
  return { ...module, chunks: [...module.chunks, ...files.chunks] };
}

const foldedKeys = (holder: object = {}) => new Set(Object.keys(holder).map(grammar.fold));

export const nvse: Language = {
  name: 'nvse',
  extensions: ['.gek'],
  looseExtensions: ['.txt'],
  kind: 'script',
  legacyEncoding: 'windows-1252',
  dialect,
  createRun: createNvseRun,

  compileModule(sources, job) {
    const source = onlySource(sources);
    const isScript = () => isSurelyScript(source) || (mayBeScript(source) && builds(source, job));
    return skipPlainText(dialect, source, job, isScript) ?? compileScript(source, job);
  },

  compileExpression(source, job) {
    const scope = new NvseScope(dialect, createModule(job, job.runtime));
    const { declared, assigned } = surveyNames(grammar, source);
    const [variables, functions] = [foldedKeys(job.variables), foldedKeys(job.functions)];
    // Until the variables are known, any name that is no command is taken for one.
    const isGiven = (key: string) => (job.variables ? variables.has(key) : !builtins.has(key) && !functions.has(key));
    const typeOf = (key: string) => declared.get(key) ?? (isGiven(key) ? 'any' : undefined);
    const vocabulary = { builtins, signatures: scope.signatures, assigned, typeOf };
    const { expression, declarations } = new ScriptParser(source, vocabulary, job.diagnostics).loneExpression();
    scope.given = new Map();
    const own = scope.open(declarations);
    const result = job.runtime.call('toGame', lower(expression, scope).js);
    const copies = [...scope.given.values()].map((node) =>
      js.declare('let', scope.binding(node.name), scope.readGiven(node)),
    );
    if (scope.frame.setsResult) own.push(js.declare('let', RESULT));
    return loneBody(scope, source, [...copies, ...own], result);
  },
};
