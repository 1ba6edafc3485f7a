import { createNvseRun } from '../../../runtime/nvse/machine.ts';
import type { Job, Language, Module } from '../../language/language.ts';
import { linkScript, onlySource, skipPlainText } from '../../script/module.ts';
import { Diagnostics } from '../../source/diagnostics.ts';
import type { Source } from '../../source/source.ts';
import { FunctionFiles } from './function-files.ts';
import { isSurelyScript, mayBeScript } from './text-files.ts';
import { dialect, translateExpression, translateFile } from './translate.ts';

const NEW_COMPILER = /^\s*name\s+\w+\s*;/;

function builds(source: Source, job: Job): boolean {
  const diagnostics = new Diagnostics();
  return diagnostics.guard(() => translateFile(source, { ...job, diagnostics })) !== undefined;
}

function compileScript(source: Source, job: Job): Module | undefined {
  const translated = translateFile(source, job);
  if (!translated) {
    const message = "This script is written for xNVSE's new compiler, whose syntax is not read.";
    if (NEW_COMPILER.test(source.text))
      job.diagnostics.report('foreign-syntax', source.span(0), message, 'Write it with "scn", "begin" and "end".');
    return undefined;
  }
  const { block, scope } = translated;
  const files = new FunctionFiles(scope, job);
  const body = [...files.link(), ...block.body];
  const module = linkScript(dialect, source, scope.module, [{ ...block, body }], []);
  return { ...module, chunks: [...module.chunks, ...files.chunks] };
}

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

  compileExpression: (source, job) => translateExpression(source, job) ?? [],
};
