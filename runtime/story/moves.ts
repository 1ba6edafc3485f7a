// Finds a saved place that is no longer in the node of its name. Only stories with line tags or node groups need it.
import { outlineOf } from './points.ts';
import type { Program } from './program.ts';
import { overlap } from './relocate.ts';
import type { SaveData } from './save.ts';

type SavedFrame = SaveData['frames'][number];

/** The node to which a tagged line has been moved. */
function holderOfTag(program: Program, { node, outline, at }: SavedFrame): string | undefined {
  const tags = outline.split(',')[at]?.match(/ #\w+/g)?.join('');
  const holds = (title: string) => tags !== undefined && overlap(tags, outlineOf(program.find(title))) > 0;
  return tags && !holds(node) ? Object.keys(program.nodes).find(holds) : undefined;
}

/** A group's node without a subtitle is named after its conditions, so editing those renames it. */
function twinInGroup(program: Program, { node, outline }: SavedFrame): string | undefined {
  const members = program.find(node.replace(/\.[^.]*$/, ''))?.header.members ?? [];
  return members.find(([title]) => overlap(outline, outlineOf(program.find(title))) > 0.5)?.[0];
}

export function followMoves(program: Program, frames: SavedFrame[]): void {
  for (const frame of frames)
    frame.node =
      holderOfTag(program, frame) ?? (program.find(frame.node) ? undefined : twinInGroup(program, frame)) ?? frame.node;
}
