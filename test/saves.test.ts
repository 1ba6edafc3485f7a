import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import { brief, load, node, play, ROOT, throughJson } from './support.ts';

/** Plays `before` up to the event `at`, and resumes that save in `after`. */
async function resumed(before, at, after, { answers = [], dialect, ...options } = {}) {
  const run = (await load(before, { dialect })).start({ seed: 1 });
  for (let event = run.next(); brief(event) !== at; event = run.next()) {
    assert.notEqual(event.type, 'end');
    if (event.type === 'choice') run.choose(answers.shift());
  }
  if (answers.length > 0) run.choose(answers.shift());
  return (await load(after, { dialect })).resume(throughJson(run.save()), options);
}

const lines = (text) => text.replaceAll(' / ', '\n');

// The body before, the line that is showing, the body after, and then: how it resumes, and what follows from there.
const EDITS = [
  ['a / b / c', 'b', 'x / y / a / b / z / c', 'same: b, z, c'],
  ['a / b / c', 'b', 'c / b / a', 'same: b, a'],
  ['a / b / c', 'b', 'a / <<if 1>> / b / <<endif>> / c', 'same: b, c'],
  ['a / b #line:1 / c', 'b', 'a / b / new words #line:1 / c', 'same: new words, c'],
  ['a / b / c', 'b', 'a #line:1 / b #line:2 / c #line:3', 'same: b, c'],
  ['a / b / c', 'b', 'x / a / bee / c', 'nearest: bee, c'],
  ['a / b / c', 'b', 'a / c', 'nearest: c'],
  ['a / b / c / d / e', 'b', 'a / e', 'nearest: e'],
  ['<<set n += 1>> / b $n', 'b 1', '<<set n += 1>> / bee $n', 'nearest: bee 1'],
  ['a / b / c', 'b', 'x / y', 'start: x, y'],
  ['<<if 1>> / b / <<else>> / other / <<endif>> / c', 'b', '<<if 1>> / <<else>> / other / <<endif>> / c', 'nearest: c'],
  ['<<set n = 1>> / is $n', 'is 1', '<<set n = 1>> / is $(n + 5)', 'same: is 6'],
  ['a / <<do it>> / c', '<<do it>>', 'x / a / <<do it>> / c', 'same: <<do it>>, c'],
];
for (const [before, at, after, expected] of EDITS) {
  test(`${before}  ->  ${after}`, async () => {
    const run = await resumed(node(lines(before)), at, node(lines(after)));
    assert.equal(`${run.resumed}: ${[brief(run.current), ...play(run)].join(', ')}`, expected);
  });
}

test('of equal lines, the one with the same neighbours is meant', async () => {
  const story = await load(node(lines('a / Yes / b / Yes / c')));
  const run = story.start();
  for (let count = 0; count < 4; count++) run.next();
  assert.deepEqual(play((await load(node(lines('Yes / x / a / Yes / b / Yes / c')))).resume(run.save())), ['c']);
});

test('an edit elsewhere does not roll the dice again', async () => {
  const body = '$(1d1000)\n$(1d1000)';
  const run = (await load(node(body))).start({ seed: 1 });
  run.next();
  const again = (await load(node(`new\n${body}`))).resume(run.save());
  assert.deepEqual([again.current, again.next()], [run.current, run.next()]);
});

const option = (name) => `-> ${name}\n    took ${name}\n`;
const menu = (...names) => node(names.map(option).join(''));

test('a pending choice leads where its text says', async () => {
  const run = await resumed(menu('a', 'b', 'c'), '[a | b | c]', menu('new', 'c', 'a'));
  assert.equal(brief(run.current), '[new | c | a]');
  run.choose(2);
  assert.deepEqual(play(run), ['took a']);
});

test("a pending choice follows an edit to an option's condition", async () => {
  const gated = (condition) => node(`-> a ${condition}\n-> b`);
  const pairs = [
    ['<<if 0>>', ''],
    ['', '<<if 0>>'],
    ['<<if 1 > 2>>', '<<if 1 < 2>>'],
  ];
  for (const [before, after] of pairs) {
    const fresh = (await load(gated(after))).start().next();
    const saved = (await load(gated(before))).start();
    assert.notDeepEqual(saved.next(), fresh);
    assert.deepEqual((await load(gated(after))).resume(saved.save()).current, fresh);
  }
});

test('an answer already given follows its option, or is asked again', async () => {
  assert.deepEqual(play(await resumed(menu('a', 'b'), '[a | b]', menu('b', 'x', 'a'), { answers: [1] })), ['took b']);
  const run = await resumed(menu('a', 'b'), '[a | b]', menu('a', 'x'), { answers: [1] });
  assert.throws(() => run.next(), /choose\(\)/);
});

test('a detour returns to its place in an edited caller', async () => {
  const aside = node('aside', 'Aside');
  const before = node(lines('a / <<detour Aside>> / b')) + aside;
  assert.deepEqual(play(await resumed(before, 'aside', aside + node(lines('x / a / <<detour Aside>> / y / b')))), [
    'y',
    'b',
  ]);
  const run = await resumed(before, 'aside', node(lines('a / b')) + aside);
  assert.deepEqual([run.resumed, run.current.text, play(run)], ['nearest', 'aside', ['b']]);
});

test('when the saved line is gone, a detour after it is still taken, and one before it is not taken again', async () => {
  const story = (body) => node(lines(body)) + node('aside', 'Aside');
  const ahead = await resumed(story('b / <<detour Aside>> / c'), 'b', story('<<detour Aside>> / c'));
  const behind = await resumed(
    story('<<detour Aside>> / b / <<set n = 1>> / <<if 1>> / c / <<endif>>'),
    'b',
    story('<<detour Aside>> / <<set n = 1>> / <<if 1>> / c / <<endif>>'),
  );
  assert.deepEqual([ahead.current.text, behind.current.text], ['aside', 'c']);
});

test('a tagged line is followed into another node', async () => {
  const run = await resumed(
    node('a\nb #line:b\nc') + node('x', 'Other'),
    'b',
    node('a\nc') + node('x\nbee #line:b\ny', 'Other'),
  );
  assert.deepEqual([run.resumed, run.node, run.current.text, play(run)], ['same', 'Other', 'bee', ['y']]);
});

test('a tagged line is found when its node is renamed', async () => {
  const run = await resumed(node('a\nb #line:b\nc'), 'b', node('a\nb #line:b\nc', 'New'));
  assert.deepEqual([run.resumed, run.node, run.current.text, play(run)], ['same', 'New', 'b', ['c']]);
});

test("a group's node is found after its conditions are edited", async () => {
  const group = (test) => node('a', 'Start', 'when: $x') + node('b\nc', 'Start', `when: ${test}`);
  const run = await resumed(group('not $x'), 'b', group('$x == false'), { dialect: 'yarn' });
  assert.deepEqual([run.resumed, play(run)], ['same', ['c']]);
});

test('equal lines stay with their options when those are swapped', async () => {
  const item = (name) => `-> ${name}\n    Ok.\n    <<set took = "${name}">>\n`;
  const story = (...names) => node(`${names.map(item).join('')}$took`);
  for (const [answer, name] of ['a', 'b'].entries()) {
    assert.deepEqual(play(await resumed(story('a', 'b'), 'Ok.', story('b', 'a'), { answers: [answer] })), [name]);
  }
});

test('a timer whose node is gone names it when it runs out', async () => {
  const story = (title) => node(`<<startTimer T 5 ${title}>>\na\nb`) + node('boom', title);
  const run = await resumed(story('Old'), 'a', story('New'));
  run.tick(5);
  assert.throws(() => run.next(), /no node "Old"/);
  assert.deepEqual(play(run), ['b']);
});

test('once marks hold when blocks and options move or are reworded', async () => {
  const once = (...body) => `<<once>>\n${body.join('\n')}\n<<endonce>>\n`;
  const loop = (body) => node(`${body}\nhere\n<<jump Start>>`);
  const before = loop(`${once('one', 'two')}${once('three')}-> ask <<once>>\n-> skip`);
  const next = async (after) => play(await resumed(before, 'here', loop(after), { answers: [0] }));
  assert.deepEqual(await next(`${once('new')}${once('three')}${once('uno', 'two')}-> skip\n-> ask <<once>>`), [
    'new',
    '[skip | (ask)]',
  ]);
  assert.deepEqual(await next(`${once('one', 'two')}${once('drei')}-> ask nicely <<once>>\n-> skip`), [
    '[(ask nicely) | skip]',
  ]);
});

test('new variables take their first values; others keep theirs', async () => {
  const run = await resumed(
    node('<<set old = 5>>\n<<set gone = 1>>\na'),
    'a',
    `<<declare old = 0>>\n<<declare fresh = old + 1>>\n${node('a')}`,
  );
  assert.deepEqual(
    ['old', 'fresh', 'gone'].map((name) => run.get(name)),
    [5, 6, 1],
  );
});

test('a variable whose type or stored expression is gone takes its first value', async () => {
  const yarn = await resumed(node('<<declare $a = 1>>\nx'), 'x', node('<<declare $a = "one">>\nx'), {
    dialect: 'yarn',
  });
  assert.equal(yarn.get('a'), 'one');
  const ruled = (rule) => `<<declare rule = :(${rule})>>\n${node('x\n$(call(rule))')}`;
  assert.deepEqual(play(await resumed(ruled('1 + 1'), 'x', ruled('2 + 2'))), ['4']);
});

test('a node that is gone is named, and the game can resume elsewhere', async () => {
  const before = node('<<set gold = 7>>\na', 'Cave');
  await assert.rejects(resumed(before, 'a', node('$gold', 'Town')), /node "Cave" is gone.*fallback/);
  const run = await resumed(before, 'a', node('$gold', 'Town'), { fallback: 'Town' });
  assert.deepEqual([run.resumed, run.current.text], ['fallback', '7']);
});

test('damaged, foreign and newer saves are refused as such', async () => {
  const story = await load(node('a\nb'));
  const run = story.start();
  run.next();
  const saved = run.save();
  const [frame] = saved.frames;
  const damaged = [
    null,
    undefined,
    'text',
    [],
    {},
    { version: 7 },
    { ...saved, frames: [] },
    { ...saved, frames: [{ ...frame, at: 99 }] },
    { ...saved, frames: [{ ...frame, at: 0.5 }] },
  ];
  for (const key of Object.keys(saved)) damaged.push({ ...saved, [key]: undefined }, { ...saved, [key]: true });
  for (const save of damaged) assert.throws(() => story.resume(save), /damaged/, JSON.stringify(save));
  assert.throws(() => story.resume({ ...saved, version: 3 }), /newer version/);
  const other = await load(node('x\ny'), { name: 'other' });
  assert.throws(() => other.resume(saved), /another story, "test"/);
  assert.equal((await load(node('a\nb'), { name: 'renamed' })).resume(saved).current.text, 'a');
});

test('a save shares nothing with its run', async () => {
  const story = await load(node('<<set list = [1]>>\na\n<<set list[0] = 2>>\nb'));
  const run = story.start();
  run.next();
  const saved = run.save();
  const copy = structuredClone(saved);
  play(run);
  play(story.resume(saved));
  assert.deepEqual(saved, copy);
});

// These files are a released save and its story. They must never be regenerated.
test('a version 1 save opens whole', async () => {
  const fixture = (name) => readFileSync(join(ROOT, 'test/fixtures/save-v1', name), 'utf8');
  const source = fixture('vault.story');
  const { current, future } = JSON.parse(fixture('expected.json'));
  for (const text of [source, source.replaceAll('---\n', '---\nA line from a later release.\n')]) {
    const run = (await load(text, { name: 'vault' })).resume(JSON.parse(fixture('save.json')));
    assert.deepEqual([run.resumed, run.current], ['same', current]);
    run.choose(1);
    assert.deepEqual(
      play(run).filter((line) => !line.includes('later release')),
      future,
    );
  }
});

test.run();
