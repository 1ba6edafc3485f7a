// Plays a story, saves at every event, resumes each save in an edited story, and judges what comes of it.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import type { ChoiceEvent, Run, Story, StoryEvent } from 'spinneret/runtime';
import { brief, load } from '../../support/index.ts';
import { KINDS, type Kind, type Standard } from './edits.ts';
import { COIN_AMOUNTS, COIN_BASE, Dice, print, randomTree, type Style, type Tree } from './stories.ts';

export const STYLES: Style[] = [
  { dialect: 'vnkit', tagged: false },
  { dialect: 'vnkit', tagged: true },
  { dialect: 'yarn', tagged: false },
  { dialect: 'yarn', tagged: true },
];

const MOST_EVENTS = 2000;

type Version = { tree: Tree; text: string; story: Story };
type Outcome = { commands: string[]; variables: Record<string, unknown> };

/** What the game has been sent, and how often the player has answered each menu. */
type Progress = { commands: string[]; answers: Record<string, number> };
type Moment = { save: string; index: number; event: StoryEvent | null; answered: boolean; progress: Progress };

export type Failure = {
  seed: number;
  before: string;
  after: string;
  moment: Moment;
  expected: Outcome;
  actual: Outcome | string;
  /** What the resumed run said of itself. */
  claim: string;
};

/**
 * `excused` counts saves that were let off by their `losses`, or by not claiming `'same'`. `alarms` counts
 * those that went on rightly after an edit of no effect, and still listed one as lost.
 */
export type Result = { kind: Kind; style: Style; saves: number; excused: number; alarms: number; failures: Failure[] };

const tagged = (tags: string[], name: string) => Number(tags.find((tag) => tag.startsWith(`${name}:`))?.split(':')[1]);
const menuOf = (choice: ChoiceEvent) => tagged(choice.options[0].tags, 'menu');

/** The answer depends on neither the order of the options nor their words. */
function answer(run: Run, choice: ChoiceEvent, { answers }: Progress) {
  const menu = menuOf(choice);
  const times = answers[menu] ?? 0;
  const appeal = choice.options.map(({ available, tags }) =>
    available ? new Dice(tagged(tags, 'option'), times).below(2 ** 32) : -1,
  );
  run.choose(appeal.indexOf(Math.max(...appeal)));
  answers[menu] = times + 1;
}

/** Plays from `first`, which the game has not yet acted on, to the end. */
function finish(run: Run, first: StoryEvent, progress: Progress, atMoment?: (answered: boolean) => void) {
  for (let event = first, count = 0; count < MOST_EVENTS; event = run.next(), count++) {
    if (event.type === 'command') progress.commands.push(event.text);
    atMoment?.(false);
    if (event.type === 'end') return;
    if (event.type !== 'choice') continue;
    answer(run, event, progress);
    atMoment?.(true);
  }
  throw new Error('The run does not end.');
}

/** Variables go by their roles and cases by their names, so that outcomes compare across versions. */
function outcomeOf(run: Run, { variables, weathers }: Tree, { commands }: Progress): Outcome {
  const values = variables.map(({ role, name }) => {
    const value = run.get(name);
    return [role, role === 'weather' ? (weathers[value as number] ?? value) : value];
  });
  return { commands, variables: Object.fromEntries(values) };
}

function playUnbroken({ story, tree }: Version, seed: number, moments?: Moment[]): Outcome {
  const run = story.start({ seed, node: tree.nodes[0].title });
  const progress: Progress = { commands: [], answers: {} };
  const keep = (answered: boolean) =>
    moments?.push({
      save: JSON.stringify(run.save()),
      index: moments.length,
      event: run.current,
      answered,
      progress: copyOf(progress),
    });
  keep(false);
  finish(run, run.next(), progress, keep);
  return outcomeOf(run, tree, progress);
}

const copyOf = ({ commands, answers }: Progress): Progress => ({ commands: [...commands], answers: { ...answers } });

/** The first event of a resumed run that the game has to act on. */
function pickUp(run: Run, { event, answered }: Moment, progress: Progress): StoryEvent {
  const { current } = run;
  if (current === null || (current.type === 'command' && event?.type === 'command')) return run.next();
  const isAnswered = answered && current.type === 'choice' && menuOf(current) === menuOf(event as ChoiceEvent);
  if (!isAnswered) return current;
  // Answering again at once would hide an answer that has gone to the wrong option.
  try {
    return run.next();
  } catch (error) {
    if (run.current?.type !== 'choice') throw error;
    progress.answers[menuOf(current)]--;
    return run.current;
  }
}

function playResumed({ story, tree }: Version, moment: Moment) {
  const claims = { resumed: 'refused', losses: [] as unknown[] };
  try {
    const run: Run & { losses?: unknown[] } = story.resume(JSON.parse(moment.save), { fallback: tree.nodes[0].title });
    Object.assign(claims, { resumed: run.resumed, losses: [...(run.losses ?? [])] });
    const progress = copyOf(moment.progress);
    finish(run, pickUp(run, moment, progress), progress);
    return { ...claims, actual: outcomeOf(run, tree, progress) };
  } catch (error) {
    return { ...claims, actual: String(error) };
  }
}

/** How often each command was sent and each amount of coins paid. */
function counts({ commands, variables }: Outcome): Record<string, number> {
  const found: Record<string, number> = {};
  for (const command of commands) found[command] = (found[command] ?? 0) + 1;
  for (const amount of COIN_AMOUNTS) found[`+${amount}`] = Math.floor(Number(variables.coins) / amount) % COIN_BASE;
  return found;
}

const uncounted = ({ variables }: Outcome) => ({ ...variables, coins: null });

/** An effect that the edit left alone runs equally often in both versions, so its range is one number. */
function liesBetween(actual: Outcome, old: Outcome, edited: Outcome): boolean {
  const all = [actual, old, edited].map(counts);
  const isInRange = (effect: string) => {
    const [count, ...bounds] = all.map((found) => found[effect] ?? 0);
    return count >= Math.min(...bounds) && count <= Math.max(...bounds);
  };
  return all.flatMap(Object.keys).every(isInRange) && isDeepStrictEqual(uncounted(actual), uncounted(edited));
}

const sorted = (outcome: Outcome) => ({ ...outcome, commands: outcome.commands.toSorted() });

/** Whether only a run that says `'same'` with no losses is judged. */
export const isPromise = (standard: Standard) => standard === 'honest' || standard === 'steered';

function judge({ standard }: Kind, result: ReturnType<typeof playResumed>, old: Outcome, edited: Outcome) {
  const { actual, resumed, losses } = result;
  if (typeof actual === 'string') return 'wrong';
  if (isPromise(standard)) {
    if (resumed !== 'same' || losses.length > 0) return 'excused';
    const isKept =
      standard === 'honest' ? liesBetween(actual, old, edited) : isDeepStrictEqual(sorted(actual), sorted(edited));
    return isKept ? 'right' : 'wrong';
  }
  if (isDeepStrictEqual(actual, edited)) return 'right';
  return standard === 'exact or loss' && losses.length > 0 ? 'excused' : 'wrong';
}

async function build(tree: Tree, text = print(tree)): Promise<Version> {
  return { tree, text, story: await load(text, { dialect: tree.dialect }) };
}

/** One story, whose style the seed decides, with each kind of edit that finds something to change in it. */
export async function trial(seed: number, kinds = KINDS): Promise<Result[]> {
  const style = STYLES[seed % STYLES.length];
  const before = await build(randomTree(new Dice(seed), style));
  const moments: Moment[] = [];
  const old = playUnbroken(before, seed, moments);

  const results: Result[] = [];
  for (const kind of kinds) {
    const tree = structuredClone(before.tree);
    kind.edit(tree, new Dice(seed, ...Buffer.from(kind.name)));
    const text = print(tree);
    if (text === before.text && kind.name !== 'none') continue;
    const after = text === before.text ? before : await build(tree, text);
    const expected = playUnbroken(after, seed);
    const steady = kind.standard === 'honest' ? uncounted : (outcome: Outcome) => outcome;
    if (kind.standard !== 'steered')
      assert.deepEqual(steady(expected), steady(old), `${kind.name} has changed the meaning of story ${seed}`);

    const result: Result = { kind, style, saves: moments.length, excused: 0, alarms: 0, failures: [] };
    for (const moment of moments) {
      const played = playResumed(after, moment);
      const verdict = judge(kind, played, old, expected);
      if (verdict === 'excused') result.excused++;
      if (verdict === 'right' && kind.standard === 'exact' && played.losses.length > 0) result.alarms++;
      if (verdict !== 'wrong') continue;
      const claim = `${played.resumed}, losses ${JSON.stringify(played.losses)}`;
      result.failures.push({ seed, before: before.text, after: text, moment, expected, actual: played.actual, claim });
    }
    results.push(result);
  }
  return results;
}

export async function trials(stories: number, firstSeed: number, kinds = KINDS): Promise<Result[]> {
  const results: Result[] = [];
  for (let seed = firstSeed; seed < firstSeed + stories; seed++) results.push(...(await trial(seed, kinds)));
  return results;
}

export function total(results: Result[]) {
  return {
    saves: results.reduce((sum, { saves }) => sum + saves, 0),
    excused: results.reduce((sum, { excused }) => sum + excused, 0),
    alarms: results.reduce((sum, { alarms }) => sum + alarms, 0),
    failures: results.flatMap(({ failures }) => failures),
  };
}

/** The earliest save in the shortest story. */
export const smallest = (failures: Failure[]) =>
  failures.reduce((best, failure) => (failure.before.length < best.before.length ? failure : best));

export function describe({ seed, before, after, moment, expected, actual, claim }: Failure): string {
  const { index, event, answered, progress } = moment;
  const place = event === null ? 'before the first event' : `${answered ? 'after answering' : 'at'} ${brief(event)}`;
  const outcome = (shown: Outcome | string) =>
    typeof shown === 'string' ? shown : `${JSON.stringify(shown.variables)}\n          ${shown.commands.join(', ')}`;
  return [
    `--- story ${seed}, as saved\n${before}`,
    `--- story ${seed}, edited\n${after}`,
    `save ${index}, ${place}, with ${progress.commands.length} commands sent`,
    `resumed:  ${claim}`,
    `expected: ${outcome(expected)}`,
    `actual:   ${outcome(actual)}`,
  ].join('\n');
}
