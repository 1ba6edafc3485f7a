import { createRequire } from 'node:module';
import { cac } from 'cac';
import type { Command } from './arguments/command.ts';
import { type Flags, shield, UsageError, unshield } from './arguments/flags.ts';
import { describeError } from './output/terminal.ts';

/** Runs the command that the process's arguments name, and sets its exit status. */
export async function dispatch(commands: Command[]): Promise<void> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', () => process.exit());
  try {
    process.exitCode = await runCalled(commands, process.argv);
  } catch (error) {
    const isWrongCall = error instanceof UsageError || (error instanceof Error && error.name === 'CACError');
    console.error(describeError(error) + (isWrongCall ? '\nRun "spinneret --help" to see how to call it.' : ''));
    process.exitCode = isWrongCall ? 2 : 1;
  }
}

function runCalled(commands: Command[], argv: string[]): number | Promise<number> {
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
  if (cli.matchedCommand) return cli.runMatchedCommand();
  if (args.length > 0) throw new UsageError(`There is no command "${unshield(args[0])}".`);
  cli.outputHelp();
  return 2;
}
