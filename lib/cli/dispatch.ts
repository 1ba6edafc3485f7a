import { createRequire } from 'node:module';
import { cac } from 'cac';
import { CompileError } from '../evaluate.ts';
import type { Command } from './arguments/command.ts';
import { type Flags, shield, UsageError, unshield } from './arguments/flags.ts';
import { printError } from './output/terminal.ts';

/** Runs the command that the process's arguments name, and sets its exit status. */
export async function dispatch(commands: Command[]): Promise<void> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', () => process.exit());
  process.once('beforeExit', reportStall);
  try {
    process.exitCode = await runCalled(commands, process.argv);
  } catch (error) {
    const isWrongCall = error instanceof UsageError || (error instanceof Error && error.name === 'CACError');
    printError(error);
    if (isWrongCall) console.error('Run "spinneret --help" to see how to call it.');
    process.exitCode = isWrongCall ? 2 : 1;
  }
  process.off('beforeExit', reportStall);
}

/** Node ends without a word when all that is left is a promise that nothing can settle. */
function reportStall(): void {
  printError(new Error("A promise from the game's JavaScript was never settled, so the story cannot go on."));
  process.exit(1);
}

async function runCalled(commands: Command[], argv: string[]): Promise<number> {
  const cli = cac('spinneret');
  for (const { usage, summary, flags, run } of commands) {
    const command = cli.command(usage, summary);
    for (const [flag, help] of Object.entries(flags)) command.option(flag, help);
    // The parser would show `--no-imports` as true by default, which is the value of `imports`.
    for (const option of command.options) delete option.config.default;
    command.action((args: unknown[], given: Flags) => run([...args, ...(given['--'] ?? [])].map(unshield), given));
  }
  cli.help().version(createRequire(import.meta.url)('spinneret/package.json').version);

  const { options, args } = cli.parse(argv.map(shield), { run: false });
  if (options.version && cli.matchedCommand) cli.outputVersion();
  if (options.help || options.version) return 0;
  try {
    if (cli.matchedCommand) return await cli.runMatchedCommand();
  } catch (error) {
    // A program that reads `check --json` gets the configuration's faults as it gets a story's.
    if (!(error instanceof CompileError && options.json && cli.matchedCommandName === 'check')) throw error;
    console.log(JSON.stringify(error.diagnostics, null, 2));
    return 1;
  }
  if (args.length > 0) throw new UsageError(`There is no command "${unshield(args[0])}".`);
  cli.outputHelp();
  return 2;
}
