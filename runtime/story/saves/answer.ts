import type { Landmark } from '../names.ts';
import type { Step } from '../steps.ts';
import type { SaveData } from './format.ts';
import { branchesOf, effectOf, endOf, landmarkOf, nameOf } from './outline.ts';
import type { Placed } from './place.ts';

/** For each option of the choice at `at`: its words, and its effects, or its lines if it has none. */
function optionsAt(outline: Landmark[], at: number): { words: string | undefined; body: string }[] {
  return branchesOf(outline, at).map((index) => {
    const body = outline.slice(index + 1, endOf(outline, index));
    return { words: outline[index]?.words, body: body.map(effectOf).join('') || body.map(nameOf).join('') };
  });
}

/** The index of the option that was picked before the save; undefined if the player must be asked again. */
export function findAnswer(chosen: NonNullable<SaveData['chosen']>, placed: Placed, choice: Step): number | undefined {
  const [old, now] = [optionsAt(placed.old, placed.at), optionsAt(placed.now, placed.index)];
  const options = choice.options.map(landmarkOf);
  const twins = (list: { words?: string | undefined }[]) => list.filter(({ words }) => words === chosen.words).length;
  const hasWords = (index: number) => options[index]?.words === chosen.words && twins(options) >= twins(old);
  const hasBody = (index: number) => now[index]?.body === (old[chosen.index ?? -1]?.body ?? null);
  const isInPlace = (index: number) => index === chosen.index;
  const proofs = [
    (index: number) => chosen.tag !== undefined && options[index]?.tag === chosen.tag,
    (index: number) => hasWords(index) && hasBody(index) && isInPlace(index),
    (index: number) => hasWords(index) && hasBody(index),
    (index: number) => hasWords(index) && isInPlace(index),
    hasWords,
    (index: number) => hasBody(index) && isInPlace(index) && old.length === now.length,
  ];
  return proofs.flatMap((proof) => [...options.keys()].filter(proof))[0];
}
