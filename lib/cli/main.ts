#!/usr/bin/env node
import { createRequire } from 'node:module';
import { cac } from 'cac';
import type { Command } from './command.ts';
import { type Flags, UsageError } from './flags.ts';

/** A command is loaded only when it is called, so that none slows the start of another. */
const COMMANDS = ['build', 'check', 'play', 'eval', 'run', 'explore', 'graph', 'strings'];

async function main(argv: string[]): Promise<number> {
  const cli = cac('spinneret');
  const called = COMMANDS.filter((name) => name === argv[2]);
  for (const name of called.length > 0 ? called : COMMANDS) {
    const { usage, summary, flags, run }: Command = (await import(`./${name}.js`)).command;
    const command = cli.command(usage, summary);
    for (const [flag, help] of Object.entries(flags)) command.option(flag, help);
    command.action((args: unknown[], given: Flags) => run([...args, ...(given['--'] ?? [])].map(unshield), given));
  }
  cli.help().version(createRequire(import.meta.url)('spinneret/package.json').version);

  const { options, args } = cli.parse(argv.map(shield), { run: false });
  if (options.help || options.version) return 0;
  if (cli.matchedCommand) return cli.runMatchedCommand();
  if (args.length > 0) throw new UsageError(`There is no command "${args[0]}".`);
  cli.outputHelp();
  return 2;
}

/** The parser would take `-3 * x` for flags. No real flag but -h and -v has one dash, so a space in front is safe. */
const shield = (argument: string) => (/^-(?![-]|[hv]$)/.test(argument) ? ` ${argument}` : argument);
const unshield = (argument: unknown) => String(argument).replace(/^ -/, '-');

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit());

try {
  process.exitCode = await main(process.argv);
} catch (error) {
  const isWrongCall = error instanceof UsageError || (error instanceof Error && error.name === 'CACError');
  const { describeError } = await import('./terminal.ts');
  console.error(describeError(error) + (isWrongCall ? '\nRun "spinneret --help" to see how to call it.' : ''));
  process.exitCode = isWrongCall ? 2 : 1;
}
