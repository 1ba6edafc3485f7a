import type { ContextOptions } from '../runtime/context.ts';
import { placed } from '../runtime/errors.ts';
import * as js from './emit/builders.ts';
import { printChunk } from './emit/print.ts';
import { RuntimeImports } from './emit/runtime-imports.ts';
import type { CompileOptions } from './language/options.ts';
import { chooseLanguage, createJob } from './prepare.ts';
import { type Diagnostic, Diagnostics } from './source/diagnostics.ts';
import { formatDiagnostic } from './source/frame.ts';
import { Source } from './source/source.ts';

export interface ExpressionOptions
  extends Pick<CompileOptions, 'dialect' | 'signatures' | 'tables' | 'nulls' | 'numbers'>,
    Omit<ContextOptions, 'tables'> {}

type Variables = Record<string, unknown>;

/** The faults in an expression's text. */
export class CompileError extends Error {
  override name = 'CompileError';
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join('\n'));
    this.diagnostics = diagnostics;
  }
}

const PATH = 'expression';

/** Compiles an expression to a function of its variables. Its dice go on from one call to the next. */
export const compileExpression = (
  text: string,
  options: ExpressionOptions = {},
): ((variables?: Variables) => unknown) => build(text, options, undefined);

export function evaluate(
  text: string,
  { variables = {}, ...options }: ExpressionOptions & { variables?: Variables } = {},
): unknown {
  try {
    return build(text, options, variables)(variables);
  } catch (error) {
    throw error instanceof RangeError ? placed(error, `${PATH}:1:1`) : error;
  }
}

function build(
  text: string,
  options: ExpressionOptions,
  variables: Variables | undefined,
): (variables?: Variables) => unknown {
  const diagnostics = new Diagnostics();
  const runtime = new RuntimeImports();
  const compiled = diagnostics.guard(() => {
    const job = { ...createJob([], options, diagnostics), runtime, functions: { ...options.functions }, variables };
    const language = chooseLanguage(PATH, { ...job.options, dialect: options.dialect ?? 'vnkit' });
    return { language, body: language.compileExpression(new Source(PATH, text), job) };
  });
  if (!compiled || diagnostics.failed)
    throw new CompileError(diagnostics.sorted().filter(({ severity }) => severity === 'error'));

  const { language, body } = compiled;
  const closure = js.arrow([{ type: 'AssignmentPattern', left: js.id('vars'), right: js.object([]) }], body);
  const helpers = [...runtime.used];
  // Bound as constants, the helpers can be inlined like imports; as parameters they could not.
  const bindings = helpers.map((name) => js.declare('const', name, js.member(js.id('helpers'), name)));
  const { code } = printChunk([js.statement(js.literal('use strict')), ...bindings, js.returns(closure)]);
  return new Function('run', 'helpers', code)(language.createRun(options), language.dialect.runtime.exports);
}
