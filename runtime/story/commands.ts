// The game's own commands.
import type { Show, Template } from './definition.ts';
import { fill } from './events.ts';
import { type Step, step } from './steps.ts';

/** Splits at blanks. Double quotes keep a word together, and inside them a backslash escapes `"` and itself. */
function splitCommand(text: string): string[] {
  const words = text.match(/(?:"(?:\\.|[^"])*"?|[^\s"]+)+/g) ?? [];
  if (!text.includes('"')) return words;
  return words.map((word) => word.replace(/"((?:\\.|[^"])*)"?/g, (_, quoted) => quoted.replace(/\\(["\\])/g, '$1')));
}

export function command(template: Template, uses?: string[]): Step {
  let text: string | undefined;
  let words: string[] = [];
  const show: Show = (run, _, values) => {
    const filled = fill(run, template, values);
    if (filled !== text) words = splitCommand(filled);
    text = filled;
    return { type: 'command', name: words[0] ?? '', args: words.slice(1), text };
  };
  return step('command', '', template, show, { uses });
}
