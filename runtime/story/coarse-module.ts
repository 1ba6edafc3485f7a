// Runs modules from the first release. Their scripts list only events, and the edges of blocks.

import { storyOf } from './define.ts';
import type { Header, StoryDefinition } from './definition.ts';
import { showChoice } from './events.ts';
import type { Features } from './features.ts';
import type { Flow } from './flow.ts';
import type { Landmark } from './names.ts';
import { shadowedId } from './names.ts';
import { type Layout, link, shelfOf } from './program.ts';
import { candidatesOf } from './saliency.ts';
import { coarseLandmarkOf, nest } from './saves/coarse.ts';
import { followGroups } from './saves/groups.ts';
import { keepMarks } from './saves/marks/keep.ts';
import { followTag } from './saves/tags.ts';
import { lineMaker, START, type Step, step } from './steps.ts';
import type { Line } from './text.ts';

/** 1 opens a block, -1 closes one and 0 is neither. A block may have a name, as in `1:NAME`. */
type Edge = -1 | 0 | 1 | `1:${string}`;

type CoarseScript = [Header, ...(Line | Step | { options: Line[] } | Edge)[]];

function landmarkOfEdge(edge: Edge): Landmark {
  const [number, words] = `${edge}`.split(':');
  return { kind: number === '1' ? 'branch' : number === '0' ? 'blank' : 'close', words };
}

function withShadow([speaker, text, details]: Line): Line {
  return details ? [speaker, text, { ...details, shadows: shadowedId(details.tags) }] : [speaker, text];
}

function read(title: string, [header, ...entries]: CoarseScript): Layout {
  const said = lineMaker(title);
  const steps = entries.map((entry): Step => {
    if (typeof entry !== 'object') return START;
    if (Array.isArray(entry)) return said('line', withShadow(entry));
    if ('kind' in entry) return entry;
    const options = entry.options.map((line) => said('branch', withShadow(line), header.tests));
    return { ...step('choice', '', '', showChoice), options };
  });
  steps.unshift(START);

  const sketch: Layout['sketch'] = () => {
    const tokens = [0 as const, ...entries].map((entry, label) =>
      typeof entry === 'object' ? coarseLandmarkOf(steps[label] ?? START) : landmarkOfEdge(entry),
    );
    // The node's function has a `case` only at its start, and on either side of an event.
    const isEvent = (label: number) => (steps[label] ?? START) !== START;
    const isPlace = (label: number) => label === 0 || (label > 0 && (isEvent(label) || isEvent(label + 1)));
    return nest(tokens).map((landmark) => ({ ...landmark, isClosed: !isPlace(landmark.label) }));
  };
  return { header, steps, sketch };
}

export function defineStory(definition: StoryDefinition<CoarseScript> & Features<Flow>) {
  const keepers = definition.timers ? [keepMarks, definition.timers] : [keepMarks];
  return storyOf(
    link(
      { ...definition, keepers, candidatesOf, followGroups, followTag, isCoarse: true },
      shelfOf(definition.files, read),
    ),
  );
}

export const choice = (options: Line[]) => ({ options });

/** Such modules import it, and hand it to `defineStory`. */
export const followMoves = followTag;
