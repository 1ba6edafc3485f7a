import { readFileSync } from 'node:fs';
import { messageOf } from '../../runtime/errors.ts';
import type { ChoiceEvent, Run, RunOptions, Story } from '../../runtime/story/types.ts';
import { suggest } from '../source/spelling.ts';
import { COMPILING, type Command, FUNCTIONS, SEED } from './command.ts';
import { type Flags, listFlag, textFlag, UsageError, wholeFlag } from './flags.ts';
import { onlyUnit } from './inputs.ts';
import { loadFunctions, loadUnit } from './load.ts';
import { openPrompt, type Prompt } from './prompt.ts';
import { aside, describeEvent } from './screen.ts';
import { writeAtomically } from './write.ts';

const HISTORY = 1000;

/** A story that loops without ever asking would otherwise print for ever. */
const MOST_EVENTS_WITHOUT_CHOICE = 1_000_000;

const RESUMED = {
  nearest: 'The saved line has changed, so the story goes on from the nearest one.',
  start: 'The saved lines are gone, so the story goes on from the start of their node.',
  fallback: 'The saved node is gone, so the story goes on from --node.',
};

export const command: Command = {
  usage: 'play [...files]',
  summary: 'Play a story in the terminal',
  flags: {
    '--node <title>': 'Where to start',
    ...SEED,
    '--choose <numbers>': 'Answers to the first choices, counting from 1, like 1,2',
    '--json': 'Print an event a line, and stop at a choice with no answer',
    '--save <file>': 'Save here at each choice and on stopping',
    '--resume <file>': 'Go on from this save',
    '--language <tag>': 'Play a translation',
    ...FUNCTIONS,
    ...COMPILING,
  },
  run: play,
};

async function play(args: string[], flags: Flags): Promise<number> {
  const answers = listFlag(flags, 'choose').map((answer) => {
    if (/^[1-9]\d*$/.test(answer)) return Number(answer);
    throw new UsageError(`--choose takes numbers from 1, like 1,2, not "${answer}".`);
  });
  const seed = wholeFlag(flags, 'seed');
  const story = await loadUnit<Story>(onlyUnit(args, flags, 'story'));
  if (!story) return 1;
  const run = await begin(story, flags, {
    seed,
    functions: await loadFunctions(flags),
    history: flags.json ? 0 : HISTORY,
  });
  const saveFile = textFlag(flags, 'save');
  const save = () => saveFile && writeAtomically(new Map([[saveFile, `${JSON.stringify(run.save())}\n`]]));
  const prompt = flags.json ? undefined : openPrompt();

  try {
    let unasked = 0;
    for (let event = run.current ?? run.next(); ; event = run.next()) {
      console.log(flags.json ? JSON.stringify(event) : describeEvent(event));
      if (event.type === 'end') break;
      if (event.type === 'wait') run.tick(Math.max(event.seconds, 0) || 0);
      if (++unasked > MOST_EVENTS_WITHOUT_CHOICE)
        throw new Error(
          `Node "${run.node}" is past the limit of ${MOST_EVENTS_WITHOUT_CHOICE} events without a choice.`,
        );
      if (event.type !== 'choice' || !event.options.some(({ available }) => available)) continue;
      unasked = 0;
      save();
      const scripted = answers.shift();
      if (scripted !== undefined) answer(run, event, scripted, prompt !== undefined);
      else if (!prompt || !(await ask(run, event, prompt))) break;
    }
    save();
    return 0;
  } finally {
    prompt?.close();
  }
}

async function begin(story: Story, flags: Flags, options: RunOptions): Promise<Run> {
  const node = textFlag(flags, 'node');
  if (node !== undefined && !story.titles.includes(node) && !/^\d+$/.test(node)) {
    throw new UsageError(
      `There is no node "${node}". ${suggest(node, story.titles, `The story has: ${story.titles.slice(0, 20).join(', ')}.`)()}`,
    );
  }
  const locale = textFlag(flags, 'language');
  if (locale !== undefined) await story.loadLanguage(locale);
  const file = textFlag(flags, 'resume');
  if (file === undefined) return story.start({ ...options, locale, node });

  const run = resumeFrom(file, story, { ...options, locale, fallback: node });
  if (run.resumed && run.resumed !== 'same') console.error(RESUMED[run.resumed]);
  return run;
}

function resumeFrom(file: string, story: Story, options: RunOptions): Run {
  try {
    return story.resume(JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, '')), options);
  } catch (cause) {
    const reason =
      cause instanceof SyntaxError
        ? 'This save is damaged: it is not whole JSON.'
        : messageOf(cause).replace('{ fallback: "Title" }', '--node Title');
    throw new Error(`Could not resume from "${file}". ${reason}`, { cause });
  }
}

function refusal({ options }: ChoiceEvent, number: number): string | undefined {
  const option = options[number - 1];
  if (!option) return `There are only options 1 to ${options.length} here.`;
  return option.available ? undefined : `Option ${number} is not available.`;
}

function answer(run: Run, choice: ChoiceEvent, number: number, echoes: boolean): void {
  const reason = refusal(choice, number);
  if (reason) throw new UsageError(`--choose gives ${number} in node "${run.node}". ${reason}`);
  if (echoes) console.log(`> ${number}\n`);
  run.choose(number - 1);
}

/** Asks until an option is chosen; false if the player stops. */
async function ask(run: Run, first: ChoiceEvent, prompt: Prompt): Promise<boolean> {
  for (let choice = first; ; ) {
    const typed = (await prompt.ask('> '))?.trim().toLowerCase() ?? 'q';
    if (typed === 'q' || typed === 'quit') return false;
    if (typed === 'b' || typed === 'back') {
      choice = previousChoice(run, choice);
      console.log(describeEvent(choice));
    } else if (!/^\d+$/.test(typed)) console.log(aside('Type the number of an option, b to go back, or q to quit.'));
    else if (refusal(choice, Number(typed))) console.log(aside(refusal(choice, Number(typed)) ?? ''));
    else {
      console.log(process.stdin.isTTY ? '' : `> ${typed}\n`);
      run.choose(Number(typed) - 1);
      return true;
    }
  }
}

/** Rewinds to the last choice that had an answer. If there is none, the run stays at `current`. */
function previousChoice(run: Run, current: ChoiceEvent): ChoiceEvent {
  const here = run.save();
  for (let event = run.back(); event; event = run.back()) {
    if (event.type === 'choice' && event.options.some(({ available }) => available)) return event;
  }
  run.restore(here);
  console.log(aside('There is no earlier choice.'));
  return current;
}
