import type { Command } from './arguments/command.ts';
import { dispatch } from './dispatch.ts';

const NAMES = [
  'build',
  'check',
  'play',
  'eval',
  'run',
  'explore',
  'graph',
  'strings',
  'export',
  'upgrade',
  'format',
  'lsp',
  'dev',
];

// A command is loaded only when it is called, so that none slows the start of another.
const called = NAMES.filter((name) => name === process.argv[2]);
const load = async (name: string): Promise<Command> => (await import(`./commands/${name}.js`)).command;

await dispatch(await Promise.all((called.length > 0 ? called : NAMES).map(load)));
