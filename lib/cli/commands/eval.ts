import { isRecord } from '../../../runtime/story/values.ts';
import { Configurations } from '../../config/configurations.ts';
import { type ExpressionOptions, evaluate } from '../../evaluate.ts';
import { diskHost } from '../../source/disk.ts';
import { type Command, READING, SEED } from '../arguments/command.ts';
import { configured } from '../arguments/configured.ts';
import { type Flags, textFlag, UsageError, wholeFlag } from '../arguments/flags.ts';
import { compileOptions } from '../arguments/options.ts';
import { printError } from '../output/terminal.ts';
import { openPrompt } from '../playing/prompt.ts';

export const command: Command = {
  usage: 'eval [...expression]',
  summary: 'Print the value of an expression as JSON; without one, open a prompt',
  flags: { '--vars <json>': 'The variables, as a JSON object', ...SEED, ...READING },
  run: evalCommand,
};

async function evalCommand(args: string[], flags: Flags): Promise<number> {
  // The expression counts as a file in the working folder.
  const settings = configured(new Configurations(diskHost()), 'expression', compileOptions(flags));
  const { dialect, locale, nulls, numbers, tables } = settings.options;
  const seed = wholeFlag(flags, 'seed');
  const variables = variablesFrom(textFlag(flags, 'vars') ?? '{}');
  const options = { dialect, locale, nulls, numbers, tables, seed, variables };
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
    printError(error);
    return false;
  }
}
