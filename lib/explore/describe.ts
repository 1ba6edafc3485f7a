// A report as people read it.
import { printable } from '../source/frame.ts';
import { counted } from '../source/words.ts';
import type { Entry } from './inventory.ts';
import type { Coverage, Ending, Finding, Replay, Report } from './report.ts';

export interface Setting {
  patience: number;
  /** The game's functions that the story calls. */
  functions: { given: string[]; guessed: string[] };
  commandFor(replay: Replay): string;
  heading(text: string): string;
}

const MOST_LISTED = 30;
const LONGEST_TEXT = 70;

/** Rounded toward the middle, so that only none is 0% and only all is 100%. */
export const percent = (share: number): string =>
  `${share > 0 && share < 1 ? Math.min(Math.max(Math.round(share * 1000) / 10, 0.1), 99.9) : share * 100}%`;

const inRuns = ({ runs }: { runs: number }) => counted(runs, 'run');

const quoted = ({ path, line, text }: Entry) =>
  `${path}:${line}  ${text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text}`;

const covered = ({ total, reached }: Coverage) => `${reached} of ${total} (${percent(total ? reached / total : 1)})`;

export function describeReport(report: Report, { patience, functions, commandFor, heading }: Setting): string {
  const { lines, options, endings, endless, emptyChoices, errors } = report;
  const section = <T>(title: string, items: T[], describe: (item: T) => string[], most = MOST_LISTED) => {
    if (items.length === 0) return [];
    const more = items.length > most ? [`and ${items.length - most} more; --json lists all`] : [];
    const rows = [...items.slice(0, most).flatMap(describe), ...more];
    return ['', heading(title), ...rows.map((row) => `  ${printable(row)}`)];
  };
  const repeat = ({ replay }: Finding) => `  ${commandFor(replay)}`;
  const ending = ({ node, last, runs, chance }: Ending) =>
    `${`${runs}`.padStart(6)} ${percent(chance).padStart(6)}  ${node}${last ? `, after ${quoted(last)}` : ''}`;

  return [
    `Played ${inRuns(report)}, ${report.steered} of them steered toward what had not been seen.`,
    ...(report.gaveUp ? ['Stopped early: the story keeps looping without an event.'] : []),
    ...(functions.given.length > 0 ? [`Functions from --functions: ${functions.given.join(', ')}.`] : []),
    ...(functions.guessed.length > 0
      ? [`Functions whose results were guessed: ${functions.guessed.join(', ')}. Pass the real ones with --functions.`]
      : []),
    '',
    `Lines shown:    ${covered(lines)}`,
    `Options chosen: ${covered(options)}`,
    ...section('Lines never reached', lines.missed, (entry) => [quoted(entry)]),
    ...section('Options never chosen', options.missed, (entry) => [quoted(entry)]),
    ...section('Endings (runs, and the chance of each when choosing at random)', endings, (found) => [ending(found)]),
    ...section(`Stopped after ${patience} events with nothing new`, endless, (found) => [
      `${inRuns(found)} in ${found.node}`,
    ]),
    ...section('Choices with no available option', emptyChoices, (found) => [
      `${quoted(found)} (${inRuns(found)})`,
      repeat(found),
    ]),
    ...section(
      'Errors',
      errors,
      (error) => [
        `${error.message} (${inRuns(error)})`,
        repeat(error),
        ...(error.replay.guessed.length > 0 ? [`  This run guessed at ${error.replay.guessed.join(', ')}.`] : []),
        ...(error.repeats ? [] : ['  It did not repeat: it depends on the clock, or on JavaScript that varies.']),
      ],
      Infinity,
    ),
    ...(errors.length === 0 ? ['', 'No errors.'] : []),
  ].join('\n');
}
