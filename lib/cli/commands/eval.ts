import { isRecord } from '../../../runtime/story/values.ts';
import { CompileError, type ExpressionOptions, evaluate } from '../../evaluate.ts';
import { type Command, READING, SEED } from '../arguments/command.ts';
import { type Flags, textFlag, UsageError, wholeFlag } from '../arguments/flags.ts';
import { compileOptions } from '../arguments/options.ts';
import { describeError, printDiagnostics } from '../output/terminal.ts';
import { openPrompt } from '../playing/prompt.ts';

export const command: Command = {
  usage: 'eval [...expression]',
  summary: 'Print the value of an expression as JSON; without one, open a prompt',
  flags: { '--vars <json>': 'The variables, as a JSON object', ...SEED, ...READING },
  run: evalCommand,
};

async function evalCommand(args: string[], flags: Flags): Promise<number> {
  const { dialect, locale, nulls } = compileOptions(flags);
  const seed = wholeFlag(flags, 'seed');
  const options = { dialect, locale, nulls, seed, variables: variablesFrom(textFlag(flags, 'vars') ?? '{}') };
  if (args.length > 0) return show(args.join(' '), options) ? 0 : 1;

  if (process.stdin.isTTY) console.log('Type an expression. Ctrl+D leaves.');
  const prompt = openPrompt();
  let allWorked = true;
  for (let line = await prompt.ask('> '); line !== undefined; line = await prompt.ask('> ')) {
    if (line.trim() === '') continue;
    allWorked = show(line, options) && allWorked;
    // Otherwise every line would roll the same dice.
    if (options.seed !== undefined) options.seed++;
  }
  return allWorked || process.stdin.isTTY ? 0 : 1;
}

function variablesFrom(json: string): Record<string, unknown> {
  try {
    const variables: unknown = JSON.parse(json);
    if (isRecord(variables)) return variables;
  } catch {
    // Reported below, with JSON that is no object.
  }
  throw new UsageError(`--vars takes a JSON object, like '{"gold": 4}'.`);
}

/** JSON has no NaN, infinities or stored expressions, so those are printed as strings. */
function printable(_: string, value: unknown): unknown {
  if (typeof value === 'function') return `:(${value.name})`;
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : (value ?? null);
}

function show(text: string, options: ExpressionOptions & { variables: Record<string, unknown> }): boolean {
  try {
    console.log(JSON.stringify(evaluate(text, options), printable));
    return true;
  } catch (error) {
    if (error instanceof CompileError) printDiagnostics(error.diagnostics);
    else console.error(describeError(error));
    return false;
  }
}
