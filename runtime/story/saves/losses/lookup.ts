// A save has only hashes of the effects of the nodes that it has left, or it would grow by the text of every command
// played. So they are looked up in the story as it is now.
import type { Landmark } from '../../names.ts';
import type { Node } from '../../program.ts';
import { MOVES } from '../../steps.ts';
import { Edition } from '../edition.ts';
import type { SaveData, SavedNode } from '../format.ts';
import { hashOfEffect, isListed, type Located, outlineOf } from '../outline.ts';
import { groupBy } from '../tally.ts';

/** Turns renamings round. Of several old names, one that the save knows comes last, and so counts. */
function reversed(renamings: [was: string, now: string][], known: string[]): [string, string][] {
  const since = renamings.filter(([, now]) => !known.includes(now));
  return [...since, ...since.filter(([was]) => known.includes(was))].map(([was, now]) => [now, was]);
}

/** The story's landmarks by the hashes of their effects, both as they are written now and as the save had them. */
export class Lookup {
  readonly #former: Edition;
  readonly #edition: Edition;
  readonly #savedNodes: SavedNode[];
  #all: Map<string, Located[]> | undefined;
  #taken: Set<string> | undefined;

  constructor({ nodes, variables }: SaveData, edition: Edition) {
    const { program, titles } = edition;
    this.#edition = edition;
    this.#savedNodes = nodes;
    const savedTitles = nodes.map(({ title }) => title);
    const renamedNodes = reversed([...titles], savedTitles);
    const renamedVariables = reversed(program.renamedVariables ?? [], Object.keys(variables));
    this.#former = new Edition({ ...program, renamedNodes, renamedVariables }, []);
  }

  asSaved(landmark: Located): Located {
    return this.#former.respelled(landmark);
  }

  among(nodes: Node[]): Map<string, Located[]> {
    const landmarks = nodes.flatMap((node) => outlineOf(node));
    return groupBy(landmarks, (landmark) => this.#hashesOf(landmark));
  }

  /** Whether the move leads to where the run has been, or to no node at all. */
  mayHaveTaken(move: string): boolean {
    this.#taken ??= new Set(
      ['', ...this.#savedNodes.map(({ title }) => title)].flatMap((to) =>
        MOVES.map((code) => hashOfEffect({ kind: 'move', code, to })),
      ),
    );
    return this.#taken.has(move);
  }

  /** Whether the save had this effect more often in one of its nodes than that node has it now. */
  hasLeftItsNode(effect: Located): boolean {
    const hashes = this.#hashesOf(effect);
    const count = (among: string[]) => among.filter((hashed) => hashes.includes(hashed)).length;
    const countIn = (outline: Landmark[] = []) => count(outline.filter(isListed).map(hashOfEffect));
    return this.#savedNodes.some(({ title, left, outline }) => {
      const before = left ? count(left.effects) : countIn(outline);
      const node = before > 0 && this.#edition.node(title);
      return node && countIn(outlineOf(node)) < before;
    });
  }

  /** With chapters, this fetches them all. */
  anywhere(hashed: string): Located[] {
    const { program } = this.#former;
    this.#all ??= this.among(program.titles.map((title) => program.node(title)));
    return this.#all.get(hashed) ?? [];
  }

  #hashesOf(landmark: Located): string[] {
    return [landmark, this.asSaved(landmark)].map(hashOfEffect);
  }
}
