export { StoryError } from '../runtime/errors.ts';
export { type CompileResult, compile } from './compile.ts';
export type { SourceMap } from './emit/print.ts';
export { CompileError, compileExpression, type ExpressionOptions, evaluate } from './evaluate.ts';
export type { Cache, CompileOptions, DialectName, Signature, TranslationModule } from './expression/language.ts';
export type { Code } from './source/codes.ts';
export type { Diagnostic } from './source/diagnostics.ts';
export type { FileHost, InputFile } from './source/files.ts';
export { formatDiagnostic } from './source/frame.ts';
