import { drawStory } from '../graph/drawing.ts';
import { FORMATS } from '../graph/formats.ts';
import { COMPILING, type Command } from './command.ts';
import { choiceFlag, type Flags } from './flags.ts';
import { onlyUnit } from './inputs.ts';
import { analyzeUnit } from './load.ts';

export const command: Command = {
  usage: 'graph [...files]',
  summary: "Print a story's flow as a Mermaid or DOT graph",
  flags: { '--format <name>': 'mermaid (the default) or dot', ...COMPILING },
  run: graph,
};

function graph(args: string[], flags: Flags): number {
  const format = choiceFlag(flags, 'format', ['mermaid', 'dot']) ?? 'mermaid';
  const story = analyzeUnit(onlyUnit(args, flags, 'story'));
  if (!story) return 1;
  process.stdout.write(FORMATS[format](drawStory(story)));
  return 0;
}
