// A small sample, with one story of each style. For a large one, set FUZZ_RUNS, or run test/runtime/edits/report.ts.
import assert from 'node:assert/strict';
import { test } from 'uvu';
import { KINDS } from './edits/edits.ts';
import { describe, isPromise, STYLES, smallest, total, trials } from './edits/trial.ts';

const STORIES = Number(process.env.FUZZ_RUNS ?? STYLES.length);
/** Chosen because its few stories have a hard case for nearly every kind of edit. */
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 16);
const LEAST_RIGHT = 0.999;
const FEWEST_SAVES = 100;
/** A run that never said `'same'` would keep that promise without being tested. */
const FEWEST_PROMISES = 25;

const results = await trials(STORIES, FIRST_SEED);

for (const kind of KINDS) {
  const isPromised = isPromise(kind.standard);
  const claim = isPromised ? `'same' with no losses repeats and skips nothing` : 'a save goes on as an unbroken run';

  test(`${kind.name}: ${claim}`, () => {
    const { saves, excused, alarms, failures } = total(results.filter((result) => result.kind === kind));
    assert.ok(saves >= FEWEST_SAVES, `only ${saves} saves were tried`);
    if (isPromised) assert.ok(saves - excused >= FEWEST_PROMISES, `only ${saves - excused} saves said 'same'`);
    assert.equal(alarms, 0, 'saves that listed a loss where there is none');
    if (failures.length > (isPromised ? 0 : saves * (1 - LEAST_RIGHT)))
      assert.fail(`${failures.length} of ${saves} saves went wrong. One of them:\n${describe(smallest(failures))}`);
  });
}

test.run();
