import type { Replay } from '../../explore/report.ts';
import { COMPILING, FUNCTIONS } from '../arguments/command.ts';
import { type Flags, textFlags } from '../arguments/flags.ts';

function shellQuoted(word: string): string {
  if (/^[\p{L}\p{N}_.,/:@+-][\p{L}\p{N}_.,/:@+=-]*$/u.test(word)) return word;
  return process.platform === 'win32' ? `"${word.replaceAll('"', '""')}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The call to `play` that repeats a run, with every flag of this call that shapes the story. */
export function playCommand(args: string[], flags: Flags, { node, seed, moves, guessed }: Replay): string {
  const passedOn = Object.keys({ ...COMPILING, ...FUNCTIONS }).flatMap((usage) => {
    const [flag = '', takesValue] = usage.split(' ');
    const name = flag.replace(/^--(no-)?/, '').replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    if (takesValue) return textFlags(flags, name).flatMap((value) => [flag, value]);
    return flags[name] === !flag.startsWith('--no-') ? [flag] : [];
  });
  const words = [
    ...args.map((path) => (path.startsWith('-') ? `./${path}` : path)),
    ...passedOn,
    ...(guessed.length > 0 ? ['--guess'] : []),
    ...(node === undefined ? [] : ['--node', node]),
    ...['--seed', `${seed}`],
    ...(moves.length > 0 ? ['--choose', moves.join()] : []),
  ];
  return `spinneret play ${words.map(shellQuoted).join(' ')}`;
}
