import assert from 'node:assert/strict';
import { test } from 'uvu';
import { playerSizes, SMALL_STORIES, storySize } from '../bench/bundle.ts';

for (const file of SMALL_STORIES) {
  test(`a game of ${file.path} is at most 17,000 bytes, minified and gzipped`, () => {
    const size = storySize(file);
    assert.ok(size <= 17_000, `${size} bytes`);
  });
}

test('the player adds at most 3,000 bytes to a game, and the element 6,000 more', () => {
  const [run, player, element] = Object.values(playerSizes());
  assert.ok(player - run <= 3000 && element - player <= 6000, `${run}, ${player} and ${element} bytes`);
});

test.run();
