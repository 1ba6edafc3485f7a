import type { Script } from '../../../runtime/script/machine.ts';
import { suggest } from '../../source/spelling.ts';
import { COMPILING, type Command, FUNCTIONS, SEED } from '../arguments/command.ts';
import { type Flags, listFlag, textFlag, UsageError, wholeFlag } from '../arguments/flags.ts';
import { onlyUnit } from '../arguments/inputs.ts';
import { loadFunctions } from '../playing/game-functions.ts';
import { loadUnit } from '../playing/load.ts';

export const command: Command = {
  usage: 'run [...file]',
  summary: 'Run a Danmakufu or NVSE script, and print what it writes',
  flags: {
    '--fire <event>': 'An event to fire after loading; may be repeated',
    '--times <count>': 'How often to fire the last event (default: 1)',
    '--block <name>': 'The script_* block to load (default: the first)',
    ...SEED,
    ...FUNCTIONS,
    ...COMPILING,
  },
  run,
};

const shown = (value: unknown) => (typeof value === 'object' ? JSON.stringify(value) : String(value));
const print = (...values: unknown[]) => console.log(values.map(shown).join(' '));

function unknownName(what: string, name: string, known: readonly string[]): UsageError {
  const hint = suggest(name, known, known.length > 0 ? `It has: ${known.join(', ')}.` : 'It has none.');
  return new UsageError(`The script has no ${what} "${name}". ${hint()}`);
}

async function run(args: string[], flags: Flags): Promise<number> {
  const unit = onlyUnit(args, flags, 'script');
  const events = listFlag(flags, 'fire').map((event) => event.replace(/^@/, ''));
  const times = wholeFlag(flags, 'times', 0);
  const seed = wholeFlag(flags, 'seed');
  const block = textFlag(flags, 'block');
  if (times !== undefined && events.length === 0) throw new UsageError('Say which event to repeat, with --fire.');

  const script = await loadUnit<Script>(unit);
  if (!script) return 1;
  if (block !== undefined && !script.blocks.includes(block)) throw unknownName('block', block, script.blocks);
  const given = await loadFunctions(flags);
  // NVSE ignores letter case, so the game's `print` must not lose to this `Print`.
  const printers = ['Print', 'WriteLog'].filter(
    (name) => !Object.keys(given).some((key) => key.toLowerCase() === name.toLowerCase()),
  );
  const functions = { ...Object.fromEntries(printers.map((name) => [name, print])), ...given };
  const machine = script.load({ functions, seed, block });
  const missing = events.find((event): boolean => !machine.has(event));
  if (missing !== undefined) throw unknownName('event', missing, machine.events);
  if (events.length === 0 && machine.events.length > 0)
    console.error(`No event was fired. Pass --fire with one of: ${machine.events.join(', ')}.`);

  for (const [index, event] of events.entries()) {
    for (let left = index === events.length - 1 ? (times ?? 1) : 1; left > 0; left--) machine.fire(event);
  }
  return 0;
}
