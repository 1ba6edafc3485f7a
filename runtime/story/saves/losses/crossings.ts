// Lists the effects that edits have put on the other side of a saved place.
import type { Landmark } from '../../names.ts';
import type { Edition } from '../edition.ts';
import { effectOf, isListed } from '../outline.ts';
import { effectsAround, type Placed } from '../place.ts';

const FATES = {
  skipped: 'is now before the saved place, so it may be skipped',
  repeated: 'is now after the saved place, so it may happen again',
  removed: 'is gone, but may have happened before the save',
  changed: 'is now under other conditions, so it might have gone otherwise',
};

export function loseEffect(edition: Edition, kind: keyof typeof FATES, { code, to }: Landmark, title?: string): void {
  const name = to ? `${code} ${to}` : code === 'leave' ? 'return' : `${code}`;
  edition.lose(kind, name, `"${name}" in node "${title}" ${FATES[kind]}.`);
}

/** An effect behind the saved place has happened, or was in a branch not taken. It must still be behind. */
export function listCrossings(edition: Edition, { old, at, now, index }: Placed): void {
  const [wasBehind, wasAhead] = effectsAround(old, at);
  const [behind, ahead] = effectsAround(now, index);
  const title = now[index]?.node.title;
  for (const landmark of [...old, ...now].filter(isListed)) {
    const effect = effectOf(landmark);
    const gained = behind.count(effect) - wasBehind.count(effect);
    const isAhead = ahead.count(effect) > wasAhead.count(effect);
    if (gained !== 0) loseEffect(edition, gained > 0 ? 'skipped' : isAhead ? 'repeated' : 'removed', landmark, title);
  }
}
