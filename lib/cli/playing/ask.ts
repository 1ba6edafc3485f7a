// Asks the player of `play` for a move.
import type { ChoiceEvent, Run } from '../../../runtime/story/types.ts';
import { type Move, needsAnswer, type Playthrough } from '../../explore/playthrough.ts';
import type { Prompt } from './prompt.ts';
import { aside, describeEvent, describeKeys } from './screen.ts';

/** Why `name` is not among the moves at this choice. */
export function refusal({ options }: ChoiceEvent, name: string): string {
  if (name === 'wait') return 'No timer that leads to a node is running.';
  if (name.startsWith('link')) return 'The lines before this choice have no such link.';
  if (options[Number(name) - 1]) return `Option ${name} is not available.`;
  return options.length === 1 ? 'There is only option 1 here.' : `There are only options 1 to ${options.length} here.`;
}

const SHORT_FORMS = new Map(Object.entries({ q: 'quit', b: 'back', w: 'wait' }));

/** Asks until the player makes a move, passes a line's links, or stops. */
export async function ask(playthrough: Playthrough, prompt: Prompt): Promise<Move | undefined | 'quit'> {
  const { run } = playthrough;
  const { isTTY } = process.stdin;
  for (let explains = isTTY; ; ) {
    const event = run.current;
    const moves = playthrough.moves();
    if (explains && event) console.log(describeKeys(event, moves));
    const typed = (await prompt.ask('> '))?.trim().toLowerCase() ?? 'q';
    const name = SHORT_FORMS.get(typed) ?? typed;
    if (name === 'quit') return name;
    const isChoice = event?.type === 'choice';
    const move = isChoice ? moves.find((other) => other.name === name) : moves[Number(name) - 1];
    if (move || (!isChoice && name === '')) {
      console.log(isTTY ? '' : `> ${typed}\n`);
      return move;
    }
    explains = name !== 'back' && !(isChoice && /^(\d+|wait)$/.test(name));
    if (name === 'back') goBack(run);
    else if (isChoice && !explains) console.log(aside(refusal(event, name)));
  }
}

/** Rewinds to the last choice that had an answer, and shows it. If there is none, the run stays where it is. */
function goBack(run: Run): void {
  const here = run.save();
  let event = run.back();
  while (event && !needsAnswer(event)) event = run.back();
  if (!event) run.restore(here);
  console.log(event ? describeEvent(event) : aside('There is no earlier choice.'));
}
