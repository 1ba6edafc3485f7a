import * as runtime from '../../../runtime/nvse/index.ts';
import { createNvseRun } from '../../../runtime/nvse/machine.ts';
import * as js from '../../emit/builders.ts';
import { builtinTable, type Dialect } from '../../expression/dialect.ts';
import { lower } from '../../expression/lower.ts';
import type { Language } from '../../language/language.ts';
import { createModule, linkScript, loneBody, onlySource, skipPlainText } from '../../script/module.ts';
import { BUILTINS } from './builtins.ts';
import { convert } from './convert.ts';
import { grammar } from './grammar.ts';
import { lowerScript } from './lower.ts';
import { declaredIn, ScriptParser } from './parse.ts';
import { NvseScope, RESULT } from './scope.ts';

const builtins = builtinTable(BUILTINS, grammar.fold);

const dialect: Dialect = {
  grammar,
  builtins,
  runtime: { specifier: 'spinneret/runtime/nvse', exports: runtime },
  convert,
};

const SIGN_OF_SCRIPT = /^[^\S\r\n]*(?:(?:scn|scriptname|begin)[^\S\r\n]+\w|print[^\S\r\n]+")|:=/im;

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
    const skipped = skipPlainText(dialect, source, job, ({ text }) => SIGN_OF_SCRIPT.test(text));
    if (skipped) return skipped;
    const scope = new NvseScope(dialect, createModule(job));
    const declared = declaredIn(source);
    const vocabulary = { builtins, signatures: scope.signatures, typeOf: (key: string) => declared.get(key) };
    const block = lowerScript(new ScriptParser(source, vocabulary, job.diagnostics).file(), scope);
    return job.diagnostics.failed ? undefined : linkScript(dialect, source, scope.module, [block], []);
  },

  compileExpression(source, job) {
    const scope = new NvseScope(dialect, createModule(job, job.runtime));
    const [declared, variables, functions] = [declaredIn(source), foldedKeys(job.variables), foldedKeys(job.functions)];
    // Until the variables are known, any name that is no command is taken for one.
    const isGiven = (key: string) => (job.variables ? variables.has(key) : !builtins.has(key) && !functions.has(key));
    const typeOf = (key: string) => declared.get(key) ?? (isGiven(key) ? 'any' : undefined);
    const expression = new ScriptParser(
      source,
      { builtins, signatures: scope.signatures, typeOf },
      job.diagnostics,
    ).loneExpression();
    scope.given = new Map();
    scope.open([]);
    const result = job.runtime.call('toGame', lower(expression, scope).js);
    const copies = [...scope.given.values()].map((node) =>
      js.declare('let', scope.binding(node.name), scope.readGiven(node)),
    );
    return loneBody(scope, source, scope.frame.setsResult ? [...copies, js.declare('let', RESULT)] : copies, result);
  },
};
