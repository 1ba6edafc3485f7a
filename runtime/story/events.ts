// Turns a point and the values substituted into it into the event that the game sees.
import type { Line, Markup, Template } from './definition.ts';
import type { Point } from './points.ts';
import type { Runner } from './runner.ts';
import type { ChoiceEvent, LineEvent, Option, Span, StoryEvent } from './types.ts';

export const NO_VALUES: unknown[] = [];

/** With `count`, only that many parts. */
export function fill(run: Runner, template: Template, values: unknown[], count = template.length): string {
  if (typeof template === 'string') return template;
  let text = '';
  for (let index = 0; index < count; index++) {
    const part = template[index] ?? '';
    if (typeof part === 'string') text += part;
    else text += typeof part === 'number' ? run.program.definition.print(values[part]) : part(values, run);
  }
  return text;
}

function spansOf(run: Runner, markup: Markup[], template: Template, values: unknown[]): Span[] {
  const offset = (position: number) =>
    typeof template === 'string' ? position : fill(run, template, values, position).length;
  return markup.map(([name, start, end, properties]) => ({
    name,
    start: offset(start),
    end: offset(end),
    properties: typeof properties === 'function' ? properties(values) : { ...properties },
  }));
}

/** A shadow line shows the translation of the line that it shadows. */
function translated(point: Point, lines: Record<string, Line>): Point {
  const shadow = point.tags?.find((tag) => tag.startsWith('shadow:'));
  const line = lines[shadow?.replace('shadow', 'line') ?? point.id];
  return line ? { ...point, speaker: line[0], text: line[1], markup: line[2]?.markup } : point;
}

export function lineEvent(run: Runner, point: Point, values: unknown[]): LineEvent {
  const { speaker, text, markup, tags, id } = run.translation ? translated(point, run.translation) : point;
  return {
    type: 'line',
    speaker: speaker === null || typeof speaker === 'string' ? speaker : fill(run, speaker, values),
    text: typeof text === 'string' ? text : fill(run, text, values),
    markup: markup ? spansOf(run, markup, text, values) : [],
    tags: tags ? tags.slice() : [],
    id,
  };
}

/** `offered` has two entries for each option: whether it is available, and its values. */
export function choiceEvent(run: Runner, point: Point, offered: unknown[]): ChoiceEvent {
  const options = point.options.map((option, index): Option => {
    const values = offered[2 * index + 1];
    const { speaker, text, markup, tags, id } = lineEvent(run, option, Array.isArray(values) ? values : NO_VALUES);
    return { speaker, text, markup, tags, id, available: offered[2 * index] === true };
  });
  return { type: 'choice', options };
}

/** Splits at blanks. Double quotes keep a word together, and inside them a backslash escapes `"` and itself. */
export function splitCommand(text: string): string[] {
  const words = text.match(/(?:"(?:\\.|[^"])*"?|[^\s"])+/g) ?? [];
  if (!text.includes('"')) return words;
  return words.map((word) => word.replace(/"((?:\\.|[^"])*)"?/g, (_, quoted) => quoted.replace(/\\(["\\])/g, '$1')));
}

export function eventAt(run: Runner, point: Point | undefined, values: unknown[]): StoryEvent | null {
  switch (point?.type) {
    case 'line':
      return lineEvent(run, point, values);
    case 'choice':
      return choiceEvent(run, point, values);
    case 'command': {
      const text = fill(run, point.text, values);
      const args = splitCommand(text);
      return { type: 'command', name: args.shift() ?? '', args, text };
    }
    case 'wait':
      return { type: 'wait', seconds: Number(values[0]) };
    case 'end':
      return { type: 'end' };
    default:
      return null;
  }
}
