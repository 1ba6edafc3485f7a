import { analyze, compile } from '../../compile.ts';
import { lossesSince } from '../../since/index.ts';
import { CODES } from '../../source/codes.ts';
import type { Diagnostic } from '../../source/diagnostics.ts';
import { suggest } from '../../source/spelling.ts';
import { COMPILING, type Command } from '../arguments/command.ts';
import { type Flags, listFlag, textFlag, UsageError } from '../arguments/flags.ts';
import { onlyUnit, unitsOf } from '../arguments/inputs.ts';
import { hasErrors, printDiagnostics, withoutRepeats } from '../output/terminal.ts';

export const command: Command = {
  usage: 'check [...files]',
  summary: 'Report errors, and faults in the flow of a story',
  flags: {
    '--json': 'Print an array of diagnostics',
    '--since <old>': 'Also report what saves made with this earlier file or folder would lose',
    ...COMPILING,
  },
  run: check,
};

function check(args: string[], flags: Flags): number {
  const unknown = listFlag(flags, 'ignore').find((code) => !Object.hasOwn(CODES, code));
  if (unknown) {
    const hint = suggest(unknown, Object.keys(CODES), 'A warning shows its code in square brackets.');
    throw new UsageError(`--ignore names "${unknown}", which is no code. ${hint()}`);
  }
  const since = textFlag(flags, 'since');
  const found = unitsOf(args, flags).flatMap(
    ({ inputs, options }) => compile(inputs, { ...options, lint: true }).diagnostics,
  );
  const diagnostics = withoutRepeats(since === undefined ? found : [...found, ...checkSince(since, args, flags)]);
  if (flags.json) console.log(JSON.stringify(diagnostics, null, 2));
  else if (diagnostics.length === 0) console.log('No problems found.');
  else printDiagnostics(diagnostics);
  return hasErrors(diagnostics) ? 1 : 0;
}

function checkSince(since: string, args: string[], flags: Flags): Diagnostic[] {
  const [old, now] = [onlyUnit([since], flags, 'story'), onlyUnit(args, flags, 'story')];
  const { story } = analyze(now.inputs, now.options);
  const earlier = analyze(old.inputs, old.options);
  // The earlier version's warnings are of no use to anyone now.
  if (!story || !earlier.story) return earlier.diagnostics.filter(({ severity }) => severity === 'error');
  return now.options.ignore?.includes('breaks-saves') ? [] : lossesSince(earlier.story, story);
}
