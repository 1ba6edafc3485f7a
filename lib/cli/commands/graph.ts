import { drawStory } from '../../graph/drawing.ts';
import { FORMATS } from '../../graph/formats.ts';
import { COMPILING, type Command } from '../arguments/command.ts';
import { choiceFlag, type Flags } from '../arguments/flags.ts';
import { onlyUnit } from '../arguments/inputs.ts';
import { analyzeUnit } from '../playing/load.ts';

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
