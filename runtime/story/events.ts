// The entries of a node's script, and how each becomes an event. A module imports only the kinds that it has.
import type { Details, Line, Markup, Show, Stop, Template } from './definition.ts';
import type { Point } from './points.ts';
import type { Runner } from './runner.ts';
import type { LineEvent, Option, StoryEvent } from './types.ts';

function fill(run: Runner, template: Template, values: unknown[]): string {
  if (typeof template === 'string') return template;
  let text = '';
  for (const part of template) {
    text +=
      typeof part === 'string' ? part : typeof part === 'number' ? run.program.print(values[part]) : part(values, run);
  }
  return text;
}

export function lineEvent(run: Runner, point: Point, values: unknown[]): LineEvent {
  const { speaker, text, id, details } = run.translate?.(point) ?? point;
  return {
    type: 'line',
    speaker: speaker && fill(run, speaker, values),
    text: fill(run, text, values),
    markup: details?.markup?.(run, text, values) ?? [],
    tags: details?.tags?.slice() ?? [],
    id,
  };
}

/** Most lines and options are shown just as they stand, which needs no call. */
const isPlain = (run: Runner, point: Point): point is Point & Pick<LineEvent, 'speaker' | 'text'> =>
  !point.details && !run.translate;

export const eventAt = (run: Runner, point: Point | undefined, values: unknown[]): StoryEvent | undefined =>
  point && isPlain(run, point)
    ? { type: 'line', speaker: point.speaker, text: point.text, markup: [], tags: [], id: point.id }
    : point?.show?.(run, point, values);

/** A choice has two values for each option: whether it is available, and the array of its own values. */
const showChoice: Show = (run, { options }, offered) => ({
  type: 'choice',
  options: options.map((point, index): Option => {
    const available = offered[2 * index] === true;
    if (isPlain(run, point))
      return { speaker: point.speaker, text: point.text, markup: [], tags: [], id: point.id, available };
    // `Flow.option` has put an array there.
    const { speaker, text, markup, tags, id } = lineEvent(run, point, offered[2 * index + 1] as unknown[]);
    return { speaker, text, markup, tags, id, available };
  }),
});

export const choice = (options: Line[]): Stop => ({ type: 'choice', options, show: showChoice });

export function spans(markup: Markup[]): Details['markup'] {
  return (run, template, values) => {
    const offset = (position: number) =>
      typeof template === 'string' ? position : fill(run, template.slice(0, position), values).length;
    return markup.map(([name, start, end, properties]) => ({
      name,
      start: offset(start),
      end: offset(end),
      properties: typeof properties === 'function' ? properties(values) : { ...properties },
    }));
  };
}

/** Splits at blanks. Double quotes keep a word together, and inside them a backslash escapes `"` and itself. */
function splitCommand(text: string): string[] {
  const words = text.match(/(?:"(?:\\.|[^"])*"?|[^\s"]+)+/g) ?? [];
  if (!text.includes('"')) return words;
  return words.map((word) => word.replace(/"((?:\\.|[^"])*)"?/g, (_, quoted) => quoted.replace(/\\(["\\])/g, '$1')));
}

export function command(template: Template, uses?: string[]): Stop {
  let text: string | undefined;
  let words: string[] = [];
  const show: Show = (run, _, values) => {
    const filled = fill(run, template, values);
    if (filled !== text) words = splitCommand(filled);
    text = filled;
    return { type: 'command', name: words[0] ?? '', args: words.slice(1), text };
  };
  return { type: 'command', text: template, uses, show };
}

const showWait: Show = (_run, _point, [seconds]) => ({ type: 'wait', seconds: Number(seconds) });

export const wait = (written: string): Stop => ({ type: 'wait', text: written, uses: [written], show: showWait });

/** A place without an event at which a run can stand: a detour, or a `<<save>>`. */
export const pause = (written: string): Stop => ({ type: 'pause', text: written });
