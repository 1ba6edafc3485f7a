// Finds a saved place in a node that may have been edited. An outline is the keys of a node's points, joined by commas.

const namesIn = (outline = ''): string[] => outline.match(/ [^ ,]+/g) ?? [];
const typeOf = (key = '') => key.split(' ')[0];

/** The share of the names in `before` that `after` still has. */
export function overlap(before: string, after: string): number {
  const kept = new Set(namesIn(after));
  return namesIn(before).filter((name) => kept.has(name)).length / namesIn(before).length;
}

/** How many neighbours on each side tell equal lines apart. */
const CONTEXT = 8;

/** Gives the label to stand at. For `nearest` that is the one before the point to play. */
export function relocate(
  before: string,
  at: number,
  after: string,
): [label: number, how: 'same' | 'nearest' | 'start'] {
  if (at === 0 || before === after) return [at, 'same'];
  const old = before.split(',');
  const now = after.split(',');

  /** The label that an old one has now, or 0. A `#line:` tag outweighs content, and content outweighs neighbours. */
  const survivorOf = (index: number): number => {
    const names = namesIn(old[index]).filter((name) => after.includes(name));
    let best = 0;
    let highest = 0;
    for (const [label, key] of names.length > 0 ? now.entries() : []) {
      let score = 0;
      for (const name of namesIn(key)) if (names.includes(name)) score += name[1] === '#' ? 1000 : 10;
      for (let offset = -CONTEXT; score > 0 && offset <= CONTEXT; offset++) {
        const neighbour = old[index + offset] ?? '';
        // A bare gap, of one or two characters, is alike everywhere.
        if (neighbour.length > 2 && neighbour === now[label + offset]) score += 0.5 ** Math.abs(offset);
      }
      if (score > highest && typeOf(key) === typeOf(old[index])) [best, highest] = [label, score];
    }
    return best;
  };

  /** Whether a new point of the saved one's type stands there: most likely the saved one, reworded. */
  const isRewording = (label: number) => typeOf(now[label]) === typeOf(old[at]) && !old.includes(now[label] ?? '');

  /** A point is played again to show its event, but a detour that has been taken is not taken twice. */
  const again = (label: number) => label - Number(typeOf(now[label]) !== 'pause');

  const same = survivorOf(at);
  if (same) return [same, 'same'];
  if (namesIn(before).length === namesIn(old[at]).length && isRewording(at)) return [again(at), 'nearest'];

  let nearest = 0;
  let shortest = Infinity;
  for (const step of [1, -1]) {
    // Another branch's lines may show where a rewording is, but the run must not go on inside that branch.
    let depth = 0;
    for (let distance = 1, index = at + step; index in old; distance++, index += step) {
      depth = Math.max(0, depth + step * (parseInt(old[index] ?? '', 10) || 0));
      const label = survivorOf(index);
      if (!label) continue;
      if (isRewording(label + at - index)) return [again(label + at - index), 'nearest'];
      if (depth > 0) continue;
      if (distance < shortest) [nearest, shortest] = [step > 0 ? label - 1 : again(label), distance];
      break;
    }
  }
  return [nearest, shortest < Infinity ? 'nearest' : 'start'];
}
