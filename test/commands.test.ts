import assert from 'node:assert/strict';
import fc from 'fast-check';
import { test } from 'uvu';
import { commandWords } from '../dist/runtime/story/commands.js';
import { load, node, throughJson } from './support.ts';

/** The `values` of each command in a body. */
async function valuesOf(body, options = {}) {
  const run = (await load(node(body), options)).start();
  const all = [];
  while (run.next().type === 'command') all.push(run.current.values);
  return all;
}

for (const [dialect, set, item] of [
  ['vnkit', '<<set item = "old key">>', '$item'],
  ['yarn', '<<set $item = "old key">>', '{$item}'],
  ['jenny', '<<local $item = "old key">>', '{$item}'],
]) {
  test(`${dialect}: a command has one value for each argument as it is written`, async () => {
    const table = {
      [`give ${item} 2`]: ['old key', 2],
      [`say "an ${item}" ${item}! ""`]: ['an old key', 'old key!', ''],
      'move -1.5 .5 1e3 true False "2" "true"': [-1.5, 0.5, 1000, true, false, '2', 'true'],
      'show 0x10 Infinity 1,5 12345678901234567890': ['0x10', 'Infinity', '1,5', '12345678901234567890'],
      shake: [],
    };
    const body = [set, ...Object.keys(table).map((text) => `<<${text}>>`)].join('\n');
    assert.deepEqual(await valuesOf(body, { dialect }), Object.values(table));
  });
}

test('a lone substitution keeps its type, whatever its text is', async () => {
  assert.deepEqual(await valuesOf('<<f $("2") $("") $("a \\" b") $unset $([1, {a 2}]) "$(1)" 3>>'), [
    ['2', '', 'a " b', null, [1, { a: 2 }], '1', 3],
  ]);
});

test('a value in the place of the name may bring arguments', async () => {
  assert.deepEqual(await valuesOf('<<$("give key 2") $("a b")>>'), [['key', 2, 'a b']]);
});

test("values are the game's own copies, and come back with a save", async () => {
  const story = await load(node('<<set pack = ["old key"]>>\n<<show $pack>>'));
  const run = story.start();
  run.next().values[0].push('lamp');
  assert.deepEqual(run.get('pack'), ['old key']);
  assert.deepEqual(story.resume(throughJson(run.save())).current.values, [['old key']]);
});

test('words are split as the first release split them', () => {
  const released = (text) =>
    (text.match(/(?:"(?:\\.|[^"])*"?|[^\s"]+)+/g) ?? []).map((word) =>
      word.replace(/"((?:\\.|[^"])*)"?/g, (_, quoted) => quoted.replace(/\\(["\\])/g, '$1')),
    );
  const texts = fc.string({ unit: fc.constantFrom('a', ' ', '"', '\\', '\n'), maxLength: 12 });
  const split = (text) => commandWords([text]).map(({ parts }) => parts.join(''));
  fc.assert(
    fc.property(texts, (text) => assert.deepEqual(split(text), released(text))),
    { seed: 1, numRuns: 2000 },
  );
});

test.run();
