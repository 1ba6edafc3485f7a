import assert from 'node:assert/strict';
import { test } from 'uvu';
import { SMALL_STORIES, storySize } from './bench/bundle.ts';

for (const file of SMALL_STORIES) {
  test(`a game of ${file.path} is at most 12,000 bytes, minified and gzipped`, () => {
    const size = storySize(file);
    assert.ok(size <= 12_000, `${size} bytes`);
  });
}

test.run();
