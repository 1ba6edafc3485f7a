// What decides whether each effect of a node happens, and with which values: the branches that it is in, and the
// effects before it on which it depends.
import { type Causes, type Digest, hash, type Landmark, withoutBlanks } from '../../names.ts';
import { branchesOf, effectOf, endOf, hashOfEffect, isFork, matters, pickOf } from '../outline.ts';
import { Tally } from '../tally.ts';
import { optionsIn } from './additions.ts';

/** The part of an outline that lies behind a place. */
export interface Past {
  digest: Required<Digest>;
  /** Its effects and moves. */
  steps: Landmark[];
  /** Those that have led to the place itself, in forks that have effects. */
  conditions: string[];
}

/** The branches that lead to a step, in the forks that the place has passed. */
interface Way {
  conditions: string[];
  options: string[];
  /** What those conditions depended on. */
  inputs: number[];
}

/** A sum of hashes tells which effects have come so far, but not in what order. */
type Addend = [sum: string, amount: number];

// There is a sum for each variable or timer, of the effects that set it. No variable can have these names.
const ASSIGNMENTS = 'all assignments';
const WAYS_OUT = 'detours and moves';

const ASSIGNED = /^(?:set|local|\w+Timer)\W+([\p{L}\d_]+)/u;
/** Adding a number gives the same result in any order. */
const INCREMENT = /^set([^[]+?)(?:[+-]=|=\1[+-])[\d.]+$/;
const UNCONDITIONAL = /^(?:else|once|=>|)$/;

/** The part of an effect's text that may name the variables that it reads. A command's plain words name none. */
function readBy(step: Landmark): string {
  const { kind, code = '' } = step;
  return kind === 'command' ? code.replace(/^[^$]*/, '') : INCREMENT.test(effectOf(step)) ? '' : code;
}

/** `computed` has the smart variables. */
export function pastOf(outline: Landmark[], at: number, computed: object): Past {
  const causes: Causes = { options: optionsIn(outline), guarded: [], order: '' };
  const past: Past = { digest: { effects: [], moves: [], causes }, steps: [], conditions: [] };
  const order: unknown[] = [];
  const sums = new Tally();
  const addends: Addend[] = [];

  function add(sum: string, amount: number) {
    addends.push([sum, amount]);
    sums.add(sum, amount);
  }

  function inputsOf(code: string): number[] {
    const words = code.match(/call\(|[\p{L}\d_]+/gu) ?? [];
    // A smart variable or a stored expression may read any variable.
    const sumOf = (word: string) => (word in computed || word === 'call(' ? ASSIGNMENTS : word);
    return words.map((word) => sums.count(sumOf(word))).filter(Boolean);
  }

  function addEffect(step: Landmark, { conditions, options, inputs }: Way) {
    const effect = hashOfEffect(step);
    const guards = withoutBlanks(conditions.join());
    const isDetour = step.kind === 'pause';
    const own = isDetour ? sums.count(ASSIGNMENTS) : inputsOf(readBy(step));
    const dependsOn = [own, inputs, sums.count(WAYS_OUT)];
    past.steps.push(step);
    if (guards || options[0]) causes.guarded.push([effect, hash(guards), ...options]);
    if (step.kind === 'move') {
      past.digest.moves.push(effect);
      if (guards && !options[0]) order.push([guards, dependsOn]);
      // The first link whose node may be entered is taken.
      if (past.steps.at(-2)?.code === 'link') order.push([effect, dependsOn]);
      return add(WAYS_OUT, 1);
    }
    past.digest.effects.push(effect);
    order.push([effect, dependsOn]);
    const [, assigned] = ASSIGNED.exec(`${step.code}`) ?? [];
    const changed = assigned ? [assigned, ASSIGNMENTS] : isDetour ? [WAYS_OUT] : [];
    for (const sum of changed) add(sum, Number.parseInt(effect, 36));
  }

  /** Calls `visit` with the index of each branch, the index of its end, and what must hold for it to be taken. */
  function eachBranch(fork: number, visit: (start: number, end: number, conditions: string[]) => void) {
    let failed: string[] = [];
    for (const start of branchesOf(outline, fork)) {
      const code = outline[start]?.code ?? '';
      if (!code.startsWith('else')) failed = [];
      visit(start, endOf(outline, start), failed.concat(code || []));
      failed.push(`not ${code}`);
    }
  }

  function enterFork(fork: number, way: Way) {
    eachBranch(fork, (start, end, conditions) => {
      if (at < start || at >= end) return;
      past.conditions.push(...conditions.filter((condition) => !UNCONDITIONAL.test(condition)));
      order.push(...inputsOf(conditions.join()));
      addSteps(start + 1, end, way);
    });
  }

  /** No branch comes after another, and all come before the join. */
  function passFork(fork: number, way: Way) {
    const inBranches: Addend[] = [];
    eachBranch(fork, (start, end, conditions) => {
      const before = addends.length;
      addSteps(start + 1, end, {
        conditions: way.conditions.concat(conditions),
        options: way.options.concat(pickOf(outline, start) ?? []),
        inputs: way.inputs.concat(inputsOf(conditions.join())),
      });
      for (const [sum, amount] of addends.splice(before)) {
        sums.add(sum, -amount);
        inBranches.push([sum, amount]);
      }
    });
    for (const [sum, amount] of inBranches) add(sum, amount);
  }

  function addSteps(from: number, to: number, way: Way) {
    for (let index = from; index < to && index <= at; index++) {
      const step = outline[index] ?? { kind: '' };
      if (matters(step)) addEffect(step, way);
      if (!isFork(step)) continue;
      const fork = index;
      index = endOf(outline, fork);
      if (outline.slice(fork + 1, index).some(matters)) (at < index ? enterFork : passFork)(fork, way);
    }
  }

  addSteps(0, outline.length, { conditions: [], options: [], inputs: [] });
  causes.order = hash(order.sort().join(';'));
  return past;
}
