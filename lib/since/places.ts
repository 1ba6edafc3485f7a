// Finding a place takes time in proportion to its node, so trying each event of a long node would take its square.
import type { Landmark } from '../../runtime/story/names.ts';
import { effectOf, isEvent, isFork, nameOf } from '../../runtime/story/saves/outline.ts';
import type { Placed } from '../../runtime/story/saves/place.ts';

/** The steps but for plain lines, each with its index. */
const skeletonOf = (outline: Landmark[]) =>
  outline.flatMap((step, at) =>
    step.kind === 'line' && !step.code ? [] : { at, name: `${step.kind} ${effectOf(step) || nameOf(step)}` },
  );

/** The old outline's events that may have losses of their own: from the first change until all changes are behind. */
export function placesToTry({ old, now }: Placed): number[] {
  const [before, after] = [skeletonOf(old), skeletonOf(now)];
  const differing = before.findIndex(({ name }, index) => name !== after[index]?.name);
  if (differing < 0 && before.length === after.length) return [];
  const firstChange = differing < 0 ? before.length : differing;
  const lastChange = before.findLastIndex(({ name }, index) => name !== after.at(index - before.length)?.name);
  const from = before[firstChange - 1]?.at ?? 0;
  const beyond = before[Math.max(firstChange, lastChange + 1)]?.at ?? old.length;

  const places: number[] = [];
  let depth = 0;
  for (const [at, step] of old.entries()) {
    if (at >= from && isEvent(step)) places.push(at);
    if (at >= beyond && isEvent(step) && depth === 0) break;
    depth += Number(isFork(step)) - Number(step.kind === 'join');
  }
  return places;
}
