// How a step and its values become an event.
import type { Details, Markup, Show, Template } from './definition.ts';
import type { Flow } from './flow.ts';
import type { Step } from './steps.ts';
import type { LineEvent, Option, StoryEvent } from './types.ts';

export function fill(run: Flow, template: Template, values: unknown[]): string {
  if (typeof template === 'string') return template;
  let text = '';
  for (const part of template) {
    text +=
      typeof part === 'string' ? part : typeof part === 'number' ? run.program.print(values[part]) : part(values, run);
  }
  return text;
}

export function lineEvent(run: Flow, step: Step, values: unknown[]): LineEvent {
  const { speaker, text, id, details } = run.translate?.(step) ?? step;
  const event: LineEvent = {
    type: 'line',
    speaker: speaker && fill(run, speaker, values),
    text: fill(run, text, values),
    markup: details?.markup?.(run, text, values) ?? [],
    tags: details?.tags?.slice() ?? [],
    id,
  };
  if (details?.shadows) event.sourceId = details.shadows;
  return event;
}

/** Most lines and options are shown just as they stand, which needs no call. */
const isPlain = (run: Flow, step: Step): step is Step & Pick<LineEvent, 'speaker' | 'text'> =>
  !step.details && !run.translate;

export function eventOf(run: Flow, step: Step, values: unknown[]): StoryEvent {
  if (step.show) return step.show(run, step, values);
  return isPlain(run, step)
    ? { type: 'line', speaker: step.speaker, text: step.text, markup: [], tags: [], id: step.id }
    : lineEvent(run, step, values);
}

/** A choice has two values for each option: whether it is available, and the array of its own values. */
export const showChoice: Show = (run, { options }, offered) => ({
  type: 'choice',
  options: options.map((step, index): Option => {
    const available = offered[2 * index] === true;
    if (isPlain(run, step))
      return { speaker: step.speaker, text: step.text, markup: [], tags: [], id: step.id, available };
    // `Flow.option` has put an array there.
    const { speaker, text, markup, tags, id, sourceId } = lineEvent(run, step, offered[2 * index + 1] as unknown[]);
    const option: Option = { speaker, text, markup, tags, id, available };
    if (sourceId) option.sourceId = sourceId;
    return option;
  }),
});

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
