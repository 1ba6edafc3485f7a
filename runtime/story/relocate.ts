// Finds a saved place in a node that may have been edited. An outline is the keys of a node's points, joined by commas.

const namesIn = (key = '') => key.split(' ').slice(1);
const typeOf = (key = '') => key.split(' ')[0];

/** The share of the names in `before` that `after` still has. */
export function overlap(before: string, after: string): number {
  const all = (outline: string) => outline.split(',').flatMap((key) => namesIn(key));
  const kept = new Set(all(after));
  return all(before).filter((name) => kept.has(name)).length / all(before).length;
}

/** How many neighbours on each side tell equal lines apart. */
const CONTEXT = 8;

export function relocate(
  before: string,
  at: number,
  after: string,
): [label: number, how: 'same' | 'nearest' | 'start'] {
  if (at === 0 || before === after) return [at, 'same'];
  const old = before.split(',');
  const now = after.split(',');
  const labelsByName = new Map<string, number[]>();
  now.forEach((key, label) => {
    for (const name of namesIn(key)) labelsByName.get(name)?.push(label) ?? labelsByName.set(name, [label]);
  });

  /** The label that an old one has now, or 0. A `#line:` tag outweighs content, and content outweighs neighbours. */
  const survivorOf = (index: number): number => {
    let best = 0;
    let highest = 0;
    const names = namesIn(old[index]);
    for (const label of new Set(names.flatMap((name) => labelsByName.get(name) ?? []))) {
      let score = 0;
      for (const name of namesIn(now[label])) if (names.includes(name)) score += name[0] === '#' ? 1000 : 10;
      for (let offset = -CONTEXT; offset <= CONTEXT; offset++) {
        if (old[index + offset] === now[label + offset]) score += 1 / (1 + Math.abs(offset));
      }
      if (score > highest && typeOf(now[label]) === typeOf(old[index])) [best, highest] = [label, score];
    }
    return best;
  };

  /** Whether a new point of the saved one's type stands there: most likely the saved one, reworded. */
  const isRewording = (label: number) =>
    namesIn(now[label]).length > 0 && typeOf(now[label]) === typeOf(old[at]) && !old.includes(now[label] ?? '');

  const same = survivorOf(at);
  if (same) return [same, 'same'];
  if (old.every((key, index) => index === at || namesIn(key).length === 0) && isRewording(at)) return [at, 'nearest'];

  let nearest = 0;
  let shortest = Infinity;
  for (const step of [1, -1]) {
    // Another branch's lines may show where a rewording is, but the run must not go on inside that branch.
    let depth = 0;
    for (let index = at + step; index > 0 && index < old.length; index += step) {
      depth = Math.max(0, depth + step * (Number(old[index]) || 0));
      const label = survivorOf(index);
      if (!label) continue;
      if (isRewording(label + at - index)) return [label + at - index, 'nearest'];
      if (depth > 0) continue;
      if (Math.abs(index - at) < shortest) [nearest, shortest] = [label, Math.abs(index - at)];
      break;
    }
  }
  return nearest ? [nearest, 'nearest'] : [0, 'start'];
}
