import { compile } from '../../compile.ts';
import { CODES } from '../../source/codes.ts';
import { suggest } from '../../source/spelling.ts';
import { COMPILING, type Command } from '../arguments/command.ts';
import { type Flags, listFlag, UsageError } from '../arguments/flags.ts';
import { unitsOf } from '../arguments/inputs.ts';
import { hasErrors, printDiagnostics, withoutRepeats } from '../output/terminal.ts';

export const command: Command = {
  usage: 'check [...files]',
  summary: 'Report errors, and faults in the flow of a story',
  flags: { '--json': 'Print an array of diagnostics', ...COMPILING },
  run: check,
};

function check(args: string[], flags: Flags): number {
  const unknown = listFlag(flags, 'ignore').find((code) => !Object.hasOwn(CODES, code));
  if (unknown) {
    const hint = suggest(unknown, Object.keys(CODES), 'A warning shows its code in square brackets.');
    throw new UsageError(`--ignore names "${unknown}", which is no code. ${hint()}`);
  }
  const diagnostics = withoutRepeats(
    unitsOf(args, flags).flatMap(({ inputs, options }) => compile(inputs, { ...options, lint: true }).diagnostics),
  );
  if (flags.json) console.log(JSON.stringify(diagnostics, null, 2));
  else if (diagnostics.length === 0) console.log('No problems found.');
  else printDiagnostics(diagnostics);
  return hasErrors(diagnostics) ? 1 : 0;
}
