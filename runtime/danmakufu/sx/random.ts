// ph3sx has two streams of random numbers, so that effects (`prand`) do not disturb play (`rand`).
import { type Context, firstRandomState } from '../../context.ts';
import type { Site } from '../../errors.ts';
import { random } from '../../random.ts';
import { toFloat, toInt } from './conversions.ts';
import { intAnd, intRight, intXor, truncated, type Whole } from './integers.ts';

interface Stream {
  state: Pick<Context, 'random'>;
  draws: number;
}

type Streams = Record<'play' | 'effects', Stream>;

const streams = new WeakMap<Context, Streams>();

function streamsOf(run: Context): Streams {
  const known = streams.get(run) ?? {
    play: { state: run, draws: 0 },
    effects: { state: { random: ~firstRandomState(run.options.seed) }, draws: 0 },
  };
  streams.set(run, known);
  return known;
}

function draw(stream: Stream, low: number, high: number): number {
  stream.draws++;
  return low + random(stream.state) * (high - low);
}

const floats = (stream: Stream) => (_: Site, low: unknown, high: unknown) => draw(stream, toFloat(low), toFloat(high));

/** As in the engine, a float is truncated, so a negative lower bound hardly ever comes up. */
const wholes =
  (stream: Stream) =>
  (_: Site, low: unknown, high: unknown): Whole =>
    truncated(draw(stream, Number(toInt(low)), Number(toInt(high)) + 0.9999999));

const counting = (stream: Stream) => () => stream.draws;

const resetting = (stream: Stream) => () => {
  stream.draws = 0;
};

export const playFloat = (run: Context) => floats(streamsOf(run).play);
export const playInt = (run: Context) => wholes(streamsOf(run).play);
export const playDraws = (run: Context) => counting(streamsOf(run).play);
export const resetPlayDraws = (run: Context) => resetting(streamsOf(run).play);
export const effectFloat = (run: Context) => floats(streamsOf(run).effects);
export const effectInt = (run: Context) => wholes(streamsOf(run).effects);
export const effectDraws = (run: Context) => counting(streamsOf(run).effects);
export const resetEffectDraws = (run: Context) => resetting(streamsOf(run).effects);

export const seedEffects =
  (run: Context) =>
  (_: Site, seed: unknown): void => {
    const folded = intXor(intRight(toInt(seed), 32), toInt(seed));
    streamsOf(run).effects.state.random = Number(intAnd(folded, 0xffffffff)) | 0;
  };
