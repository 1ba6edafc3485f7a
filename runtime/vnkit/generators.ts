import { fail, type Site } from '../errors.ts';
import { randomBelow, roll } from '../random.ts';
import { onlyOnce } from '../story/calls.ts';
import type { Flow } from '../story/flow.ts';
import { generatorKey } from '../story/saves/generators.ts';

/** Draws an index that has not come up since the last time that all had. Remembers those drawn, in rising order. */
function drawUnused(run: Flow, name: string, size: number): number {
  const entry = run.world.memory.get(generatorKey(name));
  const stillValid: number[] = Array.isArray(entry) ? entry.filter((index) => index < size) : [];
  const drawn = stillValid.length < size ? stillValid : [];
  let index = randomBelow(run, size - drawn.length);
  let position = 0;
  for (; (drawn[position] ?? Infinity) <= index; position++) index++;
  drawn.splice(position, 0, index);
  run.world.write(run.world.memory, generatorKey(name), drawn);
  return index;
}

function drawInOrder(run: Flow, name: string, size: number): number {
  const entry = run.world.memory.get(generatorKey(name));
  const index = typeof entry === 'number' ? entry % size : 0;
  run.world.write(run.world.memory, generatorKey(name), index + 1);
  return index;
}

function draw(run: Flow, name: string, site: Site): unknown {
  const { generators = {} } = run.program;
  const generator = Object.hasOwn(generators, name) ? generators[name] : undefined;
  if (!generator) fail(`There is no generator "${name}".`, site);
  if (generator.type === 'dice') return roll(run, generator.count, generator.sides, site) + generator.modifier;
  if (generator.type === 'shuffle') return generator.min + drawUnused(run, name, generator.max - generator.min + 1);
  const { mode, values } = generator;
  if (mode === 'random') return values[randomBelow(run, values.length)];
  return values[(mode === 'shuffle' ? drawUnused : drawInOrder)(run, name, values.length)];
}

export const generate = (run: Flow, name: string, site: Site): unknown =>
  onlyOnce(run, `generator ${name}`, site, () => draw(run, name, site));
