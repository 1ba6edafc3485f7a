import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import { brief, importCode, load, node, play, problems, ROOT, throughJson } from '../support/index.ts';

/** Plays `before` up to the event `at`, and resumes that save in `after`. */
async function resumed(before, at, after, { answers = [], dialect, ...options } = {}) {
  const run = (await load(before, { dialect })).start({ seed: 1, functions: { f: () => 'f' } });
  for (let event = run.next(); brief(event) !== at; event = run.next()) {
    assert.notEqual(event.type, 'end');
    if (event.type === 'choice') run.choose(answers.shift());
  }
  if (answers.length > 0) run.choose(answers.shift());
  return (await load(after, { dialect })).resume(throughJson(run.save()), options);
}

const fixture = (version, name) => readFileSync(join(ROOT, `test/fixtures/save-v${version}`, name), 'utf8');

const lossesOf = (run) => run.losses.map(({ kind, name }) => `${kind} ${name}`);

/** The kinds of its losses, and then what it plays. */
const outcomeOf = (run) => `${run.losses.map(({ kind }) => kind)}: ${play(run).join(', ')}`;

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
  ['One / <<set n += 5>> / Two / $n', 'Two', 'One / Two / <<set n += 5>> / $n', 'nearest: 5'],
  ['One / Two / <<set n += 5>> / $n', 'One', 'Two / <<set n += 5>> / One / $n', 'nearest: Two, One, 5'],
  ['a / b / c', 'b', 'x / y / z', 'nearest: y, z'],
  ['a / <<do it>> / c', '<<do it>>', 'a / <<do that>> / c', 'nearest: c'],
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

test('of two equal lines, a save at the second stays there when either is reworded', async () => {
  const run = (await load(node(lines('Yes / Yes / c')))).start();
  run.next();
  run.next();
  const after = { 'Yes / Yeah / c': 'Yeah', 'x / Yes / Yeah / c': 'Yeah', 'Yeah / Yes / c': 'Yes' };
  for (const [body, shown] of Object.entries(after)) {
    const again = (await load(node(lines(body)))).resume(run.save());
    assert.deepEqual([again.current.text, play(again)], [shown, ['c']], body);
  }
});

// The body before and after, with the save at `here`, and the losses.
const LOSSES = [
  ['here / <<a>>', 'here / <<b>>', ''],
  ['<<a>> / here', '<<a>> / <<set n = 1>> / here', 'skipped set n = 1'],
  ['<<a>> / here', 'here', 'removed a'],
  ['<<a>> / <<b>> / here / <<c>>', '<<b>> / here / <<c>> / <<a>>', 'repeated a'],
  ['$(f()) / <<b>> / here / <<c>>', '<<b>> / here / <<c>> / $(f())', 'repeated f()'],
  ['<<if 0>> / <<a>> / <<endif>> / here', '<<a>> / here', 'changed a'],
  ['<<if 0>> / <<a>> / <<endif>> / here', '<<if 1>> / <<a>> / <<endif>> / here', 'changed a'],
  [
    '<<if 0>> / <<a>> / <<else>> / <<b>> / <<endif>> / here',
    '<<if 0>> / <<else>> / <<b>> / <<a>> / <<endif>> / here',
    'changed a',
  ],
  ['<<if 1>> / <<else>> / <<a>> / <<endif>> / here', '<<if 0>> / <<else>> / <<a>> / <<endif>> / here', 'changed a'],
  ['<<if 1>> / <<a>> / here / <<endif>>', '<<a>> / here', ''],
  ['<<a>> / here', '<<if 1>> / <<a>> / <<endif>> / here', 'changed a'],
  ['<<if 1>> / here / <<a>> / <<endif>>', '<<if 2>> / here / <<a>> / <<endif>>', 'changed if 2'],
  ['<<if 1>> / here / <<endif>> / <<a>>', '<<if 2>> / here / <<endif>> / <<a>>', ''],
  ['a / here', 'a / <<if 1>> / <<stop>> / <<endif>> / here', 'changed stop'],
  ['<<if 0>> / <<stop>> / <<endif>> / here', '<<if 1>> / <<stop>> / <<endif>> / here', 'changed stop'],
  ['<<if 0>> / <<stop>> / <<endif>> / here', 'a / here', ''],
  ['<<set n = 1>> / <<set n = 2>> / here', '<<set n = 2>> / <<set n = 1>> / here', 'changed Start'],
  ['<<set n = 1>> / <<pay $n>> / here', '<<pay $n>> / <<set n = 1>> / here', 'changed Start'],
  ['<<set n = 1>> / <<pay n>> / <<set m = 2>> / here', '<<set m = 2>> / <<pay n>> / <<set n = 1>> / here', ''],
  [
    '<<set r = :(n)>> / <<set n = 1>> / <<set m = call(r)>> / here',
    '<<set r = :(n)>> / <<set m = call(r)>> / <<set n = 1>> / here',
    'changed Start',
  ],
  ['<<startTimer T 5>> / <<cancelTimer T>> / here', '<<cancelTimer T>> / <<startTimer T 5>> / here', 'changed Start'],
  ['<<set n += 1>> / <<set n = n - 2>> / here', '<<set n = n - 2>> / <<set n += 1>> / here', ''],
  [
    '<<set n = 1>> / <<if n>> / <<a>> / <<endif>> / here',
    '<<if n>> / <<a>> / <<endif>> / <<set n = 1>> / here',
    'changed Start',
  ],
  ['<<set n to 1>> / here', '<<set n = 1>> / here', ''],
  ['<<set n=1>> / <<wait 1>> / here', '<<set  n = 1>> / <<wait 2>> / here', ''],
  ['<<once>> / <<a>> / <<endonce>> / here', 'here / <<once>> / <<b>> / <<endonce>>', 'once Start, removed a'],
];
for (const [before, after, expected] of LOSSES) {
  test(`losses: ${before}  ->  ${after}`, async () => {
    const run = await resumed(node(lines(before)), 'here', node(lines(after)));
    assert.equal(lossesOf(run).join(', '), expected);
    assert.deepEqual([run.resumed, run.current.text], ['same', 'here']);
  });
}

test('an effect that leaves an option is listed, and one whose option is reworded is not', async () => {
  const losses = async (after) => {
    const before = '-> a / \t<<pay>> / -> b / here';
    const run = await resumed(node(lines(before)), 'here', node(lines(after)), { answers: [1] });
    return lossesOf(run);
  };
  assert.deepEqual(await losses('-> a / -> b / <<pay>> / here'), ['changed pay']);
  assert.deepEqual(await losses('-> a / -> b / \t<<pay>> / here'), ['changed pay']);
  assert.deepEqual(await losses('-> b / -> aa / \t<<pay>> / here'), []);
  assert.deepEqual(await losses('-> new / \t<<gift>> / \t<<stop>> / -> a / \t<<pay>> / -> b / here'), []);
  assert.deepEqual(await losses('-> a / \t<<pay>> / -> bb / \t<<gift>> / here'), ['skipped gift']);
});

test('a copy of the saved event in an earlier branch does not draw the run into it', async () => {
  for (const event of ['<<give>>', 'Yes']) {
    for (const start of ['a', '<<if 0>> / a / <<endif>>']) {
      const after = `<<if 0>> / a / ${event} / <<set n += 1>> / <<endif>> / ${event} / $(n + 0)`;
      const run = await resumed(
        node(lines(`<<declare n = 0>> / ${start} / ${event} / $(n + 0)`)),
        event,
        node(lines(`<<declare n = 0>> / ${after}`)),
      );
      assert.deepEqual(play(run), ['0'], `${start} / ${event}`);
    }
  }
});

test("a command in `current` has been sent under 'same', and otherwise has not", async () => {
  const story = (start, aside) => node(lines(start)) + node(lines(aside), 'Aside');
  const before = story('<<detour Aside>> / b', '<<pay>> / <<bow>>');
  const removed = await resumed(before, '<<pay>>', story('<<detour Aside>> / b', '<<bow>>'));
  const orphaned = await resumed(before, '<<pay>>', story('b', '<<pay>> / <<bow>>'));
  assert.deepEqual([removed.resumed, brief(removed.current)], ['nearest', '<<bow>>']);
  assert.deepEqual([orphaned.resumed, orphaned.current, play(orphaned)], ['nearest', null, ['<<bow>>', 'b']]);
});

test('a deleted node is not taken for another that has the same lines, or none', async () => {
  const route = (title, to) => node(`<<jump ${to}>>`, title);
  const rest = node('here', 'Hall') + node('x', 'Cellar') + route('Stairs', 'Cellar');
  const before = node('<<jump Door>>') + route('Door', 'Hall') + rest;
  const run = await resumed(before, 'here', node('<<jump Hall>>') + rest);
  assert.deepEqual([run.visits('Stairs'), lossesOf(run)], [0, ['node Door', 'changed Start']]);
  const renamed = await resumed(before, 'here', node('<<jump Gate>>') + route('Gate', 'Hall') + rest);
  assert.deepEqual([renamed.visits('Gate'), renamed.losses], [1, []]);

  const shop = (title, command) => node(`here\n<<${command}>>`, title);
  await assert.rejects(
    resumed(shop('Baker', 'bread') + shop('Smith', 'sword'), 'here', shop('Smith', 'sword')),
    /"Baker" is gone/,
  );
});

test("a group's node that has grown is not taken for one with its old lines", async () => {
  const story = (more) => node(`here${more}`, 'Start', 'when: not $x') + node('here', 'Start', 'when: $x');
  assert.deepEqual(play(await resumed(story(''), 'here', story('\nmore'), { dialect: 'yarn' })), ['more']);
});

test("a group's once follows its effects, and is a loss where it cannot be told from a new one", async () => {
  const story = (...bodies) =>
    START('<<detour Bark>> / here / <<detour Bark>>') +
    bodies.map((body) => node(lines(body), 'Bark', 'when: once')).join('');
  const options = { dialect: 'yarn', saliency: 'first' };
  const clear = await resumed(story('Take. / <<give>>'), 'here', story('Nice day.', 'Have. / <<give>>'), options);
  assert.deepEqual([clear.losses, play(clear)], [[], ['Nice day.']]);
  const unclear = await resumed(story('Helo / <<wave>>'), 'here', story('Hi / <<wave>>', 'Hello / <<wave>>'), options);
  assert.deepEqual(
    unclear.losses.map(({ kind }) => kind),
    ['once'],
  );
});

test('a group that is renamed without a note is followed by its nodes', async () => {
  const story = (title) =>
    START(`<<detour ${title}>> / <<detour ${title}>>`) +
    node('here', title, 'when: once') +
    node('other', title, 'when: always');
  const run = await resumed(story('Old'), 'here', story('New'), { dialect: 'yarn' });
  assert.deepEqual([run.resumed, run.losses, play(run)], ['same', [], ['other']]);
});

test('a renamed local follows its note', async () => {
  const story = (name, note = '') => START(`<<local $${name} = 2>>${note} / here / {$${name} * 10}`);
  const run = await resumed(story('m'), 'here', story('z', ' // spinneret-was $m'), { dialect: 'jenny' });
  assert.deepEqual([run.losses, play(run)], [[], ['20']]);
});

test('once options that are swapped and reworded are known by the lines under them', async () => {
  const ask = (words, answer) => `-> ${words} <<once>>\n    Well.\n    ${answer}\n    <<talk>>\n`;
  const story = (options) => node(`${options}here\n<<jump Start>>`);
  const after = story(ask('The queen?', 'Alive') + ask('The king?', 'Dead'));
  const run = await resumed(story(ask('King', 'Dead') + ask('Queen', 'Alive')), 'here', after, { answers: [0] });
  assert.deepEqual(play(run), ['[The queen? | (The king?)]']);
});

test('a renamed variable follows its note, and is a loss without one', async () => {
  const story = (name, note = '') =>
    `${note}\n<<declare ${name} = 0>>\n${node(`<<set ${name} += 7>>\nhere\n$${name}`)}`;
  const noted = await resumed(story('gold'), 'here', story('coins', '// spinneret-was money, gold'));
  assert.deepEqual([noted.losses, play(noted)], [[], ['7']]);
  const [loss] = (await resumed(story('gold'), 'here', story('coins'))).losses;
  assert.deepEqual([loss.kind, loss.name], ['variable', 'gold']);
  assert.match(loss.message, /spinneret-was gold/);
});

test('a stored expression follows the renaming of a variable in it', async () => {
  const story = (name, note) =>
    `<<declare ${name} = 4>> ${note}\n${node(`<<set rule = :(${name} * 2)>>\nhere\n$(call(rule))`)}`;
  const run = await resumed(story('gold', ''), 'here', story('coins', '// spinneret-was gold'));
  assert.deepEqual([run.losses, play(run)], [[], ['8']]);
});

test('a variable that only the game uses is no loss', async () => {
  const story = await load(node('a'));
  const again = story.resume(story.start({ variables: { volume: 3 } }).save());
  assert.deepEqual([again.losses, again.get('volume')], [[], 3]);
});

test('a rewritten and renamed node follows its header, with its visits and timers', async () => {
  const story = (title, words, header) =>
    node(`<<startTimer T 1 ${title}>>\n<<detour ${title}>>\nhere\n$(visit_count("${title}"))`) +
    node(words, title, header);
  const run = await resumed(story('Old Inn', 'old'), 'here', story('Tavern', 'new', 'was: Hut, Old Inn'));
  assert.deepEqual([run.losses, run.next().text, run.tick(1), run.next().text], [[], '1', true, 'new']);
  const unnoted = await resumed(story('Old Inn', 'old'), 'here', story('Tavern', 'new'));
  assert.deepEqual(
    unnoted.losses.slice(0, 2).map(({ kind, name }) => `${kind} ${name}`),
    ['node Old Inn', 'timer T'],
  );
});

test("a node's old title still leads to it from a saved variable", async () => {
  const story = (title, header) =>
    node(`<<set home = "${title}">>\n<<detour ${title}>>\nhere\n$(visit_count(home))\n<<jump $home>>`) +
    node('inside', title, header);
  assert.deepEqual(play(await resumed(story('Inn'), 'here', story('Tavern', 'was: Inn'))), ['1', 'inside']);
});

test('a note that can do nothing gets a warning', () => {
  assert.deepEqual(problems(node('a', 'Start', 'was: Inn') + node('b', 'Inn')), ['2:6 bad-rename']);
  assert.deepEqual(problems(node('a', 'Start', 'was: Inn') + node('b', 'B', 'was: Inn')), ['7:6 bad-rename']);
  assert.deepEqual(problems(node('// spinneret-was gold\na')), ['3:1 bad-rename']);
});

test('a place that has moved to a new node is reached as the story would reach it', async () => {
  const before = node(lines('<<set n += 1>> / a / <<set n += 10>> / here / <<set n += 100>> / $n $(visited("Start"))'));
  const jumped =
    node(lines('<<set n += 1>> / a / <<jump B>>')) +
    node(lines('<<set n += 10>> / here / <<set n += 100>> / $n $(visited("Start"))'), 'B');
  const detoured =
    node(lines('<<set n += 1>> / <<detour B>> / <<set n += 100>> / $n $(visited("Start"))')) +
    node(lines('a / <<set n += 10>> / here'), 'B');
  for (const [after, last] of [
    [jumped, '111 true'],
    [detoured, '111 false'],
  ]) {
    const run = await resumed(before, 'here', after);
    assert.deepEqual([run.resumed, run.losses, run.node, play(run)], ['same', [], 'B', [last]]);
  }
});

// The story before and after, with the save at `here`; then the losses, and what follows.
const START = (body) => node(lines(body));
const OTHER = (body, headers) => node(lines(body), 'Other', headers);
const RESTRUCTURED = {
  'an else that becomes an elseif, with a new else': [
    START('<<if 0>> / rich / <<else>> / here / <<bread>> / <<endif>>'),
    START('<<if 0>> / rich / <<elseif 1>> / here / <<bread>> / <<else>> / broke / <<kill>> / <<endif>>'),
    'changed: <<bread>>',
  ],
  'a first half that becomes a new node': [
    START('<<jump Other>>') + OTHER('here / <<set n += 5>> / b / <<give>> / $n'),
    START('<<jump New>>') + node(lines('here / <<set n += 5>> / b / <<jump Other>>'), 'New') + OTHER('<<give>> / $n'),
    ': b, <<give>>, 5',
  ],
  'an effect that comes from a node that has been played': [
    START('<<pay>> / <<jump Other>>') + OTHER('here / b'),
    START('<<jump Other>>') + OTHER('here / <<pay>> / b'),
    'repeated: <<pay>>, b',
  ],
  'an effect that goes to a node that has been played': [
    START('<<jump Other>>') + OTHER('here / <<pay>> / b'),
    START('<<pay>> / <<jump Other>>') + OTHER('here / b'),
    'skipped: b',
  ],
  'a detour that is merged into its caller': [
    START('<<detour Other>> / <<after>>') + OTHER('here / <<inside>>'),
    node(lines('here / <<inside>> / <<after>>'), 'Start', 'was: Other'),
    'removed: <<inside>>, <<after>>',
  ],
  'a return that no longer cuts an effect off': [
    START('<<detour Other>> / here') + OTHER('a / <<return>> / <<give>>'),
    START('<<detour Other>> / here') + OTHER('a / <<give>>'),
    'changed,changed: ',
  ],
  'a node with an effect that is put on the way that the run has come': [
    START('<<jump Other>>') + OTHER('here'),
    START('<<jump New>>') + node(lines('<<give>> / <<jump Other>>'), 'New') + OTHER('here'),
    'skipped: ',
  ],
  'a renamed node that an unplayed one leads to': [
    START('<<if 0>> / <<jump Side>> / <<endif>> / <<jump Other>>') +
      node(lines('<<give>> / <<jump Other>>'), 'Side') +
      OTHER('here'),
    START('<<if 0>> / <<jump Side>> / <<endif>> / <<jump New>>') +
      node(lines('<<give>> / <<jump New>>'), 'Side') +
      node('here', 'New', 'was: Other'),
    ': ',
  ],
  'the last lines of a node that has been left, moved into a detour': [
    START('<<detour Other>> / here') + OTHER('a / b'),
    START('<<detour Other>> / here') + OTHER('a / <<detour New>>') + node('b', 'New'),
    ': ',
  ],
  'a split with a new interlude between the halves': [
    START('a / <<set n += 5>> / here / <<give>> / $n'),
    START('a / <<jump New>>') +
      node(lines('new / <<jump Other>>'), 'New') +
      OTHER('<<set n += 5>> / here / <<give>> / $n'),
    ': <<give>>, 5',
  ],
  'a split in three of a node that has been left': [
    START('a / b / <<pay>> / <<jump Other>>') + OTHER('here'),
    START('a / <<jump B>>') +
      node(lines('b / <<jump C>>'), 'B') +
      node(lines('<<pay>> / <<jump Other>>'), 'C') +
      OTHER('here'),
    ': ',
  ],
  'a jump that was taken and now leads elsewhere': [
    START('<<jump Other>>') + OTHER('here') + node('<<give>>', 'Side'),
    START('<<jump Side>>') + OTHER('here') + node('<<give>>', 'Side'),
    'changed: ',
  ],
  'an effect that is added to a one-node story that has looped': [
    START('<<if visited("Start")>> / here / <<stop>> / <<endif>> / <<jump Start>>'),
    START('<<if visited("Start")>> / here / <<stop>> / <<endif>> / <<give>> / <<jump Start>>'),
    'skipped: ',
  ],
  'a detour to mere lines that is added behind the place': [
    START('a / here') + OTHER('b'),
    START('a / <<detour Other>> / here') + OTHER('b'),
    ': ',
  ],
  'the body of a once, moved into a detour': [
    START('<<detour Other>> / here / <<detour Other>>') + OTHER('<<once>> / a / <<pay>> / <<endonce>> / b'),
    START('<<detour Other>> / here / <<detour Other>>') +
      OTHER('<<once>> / <<detour New>> / <<endonce>> / b') +
      node(lines('a / <<pay>>'), 'New'),
    ': b',
  ],
  'a link that is put before the one that was followed': [
    node('a', 'Start', 'links: Other') + OTHER('here') + node('<<toll>>', 'Toll'),
    node('a', 'Start', 'links: Toll, Other') + OTHER('here') + node('<<toll>>', 'Toll'),
    'changed: ',
  ],
  'an id that has passed to another node': [
    START('<<jump 2>>') + OTHER('here', 'id: 2') + node('<<give>>', 'Side', 'id: 3'),
    START('<<jump 2>>') + OTHER('here', 'id: 3') + node('<<give>>', 'Side', 'id: 2'),
    'changed: ',
  ],
  'a new first node with an effect': [
    OTHER('here'),
    node(lines('<<give>> / <<jump Other>>'), 'New') + OTHER('here'),
    'skipped: ',
  ],
  'a generator that is renamed': [
    `<<generator A { type "numbers", mode "sequential", values [1, 2] }>>\n${START('<<if generate("A")>> / here / <<endif>>')}`,
    `<<generator B { type "numbers", mode "sequential", values [1, 2] }>>\n${START('<<if generate("B")>> / here / <<endif>>')}`,
    'generator: ',
  ],
  'a stored expression that is spaced anew': [
    `<<declare rule = :(4*2)>>\n${START('here / $(call(rule))')}`,
    `<<declare rule = :(4 * 2)>>\n${START('here / $(call(rule))')}`,
    ': 8',
  ],
  'an effect that moves to a node which the run has not come through': [
    START('<<jump Other>>') + OTHER('here / <<pay>> / b') + node(lines('x / <<jump Other>>'), 'Side'),
    START('<<jump Other>>') + OTHER('here / b') + node(lines('here / <<pay>> / <<jump Other>>'), 'Side'),
    ': b',
  ],
  'a once that is split in two': [
    START('<<detour Other>> / here / <<detour Other>>') + OTHER('<<once>> / <<a>> / <<b>> / <<endonce>>'),
    START('<<detour Other>> / here / <<detour Other>>') +
      OTHER('<<once>> / <<a>> / <<endonce>> / <<once>> / <<b>> / <<endonce>>'),
    ': ',
  ],
  'a once that is put around the saved place': [
    START('<<detour Other>> / <<detour Other>>') + OTHER('here / <<a>>'),
    START('<<detour Other>> / <<detour Other>>') + OTHER('<<once>> / here / <<a>> / <<endonce>>'),
    ': <<a>>',
  ],
};
for (const [name, [before, after, expected]] of Object.entries(RESTRUCTURED)) {
  test(name, async () => {
    const run = await resumed(before, 'here', after);
    assert.equal(outcomeOf(run), expected);
  });
}

// The nodes Start, Middle and Other, before and after, with the save in the second; then the losses.
const LEFT_BEHIND = [
  ['<<pay>>', 'b', 'a', '<<pay>>', 'repeated pay'],
  ['a', '<<pay>>', '<<pay>>', 'b', 'skipped pay'],
  ['<<pay>> / <<pay>>', 'b', '<<pay>>', 'b', 'removed pay'],
  ['<<pay>>', 'b', 'a', 'b', 'removed Start'],
  ['<<if false>> / <<pay>> / <<endif>>', 'b', '<<pay>>', 'b', 'changed pay'],
  ['<<if 1 > 2>> / <<pay>> / <<endif>>', 'b', '<<if 1 < 2>> / <<pay>> / <<endif>>', 'b', 'changed pay'],
  ['<<if 1>2>> / <<pay>> / <<endif>>', 'b', '<<if 1 > 2>> / a / <<pay>> / <<endif>>', 'b', ''],
  ['<<pay>>', 'b', '<<once>> / <<pay>> / <<endonce>>', 'b', 'changed pay'],
  ['<<if false>> / <<stop>> / <<endif>>', 'b', '<<if true>> / <<stop>> / <<endif>>', 'b', 'changed stop'],
  ['<<set $n to 1>> / <<set $n to 2>>', 'b', '<<set $n to 2>> / <<set $n to 1>>', 'b', 'changed Start'],
  ['<<wait 1>>', 'b', '<<wait 2>>', 'b', ''],
  ['<<pay 1>>', 'b', '<<pay 2>>', 'b', 'removed Start, skipped pay 2'],
  ['<<pay>> / <<bow>>', '<<pay>>', 'new / <<bow>> / <<pay>>', '<<pay>> / <<more>>', ''],
];
for (const [first, last, firstNow, lastNow, expected] of LEFT_BEHIND) {
  test(`in a node that has been left: ${first} | ${last}  ->  ${firstNow} | ${lastNow}`, async () => {
    for (const headers of [undefined, 'tracking: never']) {
      const story = (start, other) =>
        node(lines(`${start} / <<jump Middle>>`), 'Start', headers) +
        node('here\n<<jump Other>>', 'Middle') +
        OTHER(other);
      const run = await resumed(story(first, last), 'here', story(firstNow, lastNow), { dialect: 'yarn' });
      assert.equal(lossesOf(run).join(', '), expected);
    }
  });
}

test('a node that the game has sent the run out of has been left too, through any number of saves', async () => {
  const story = await load(START('<<pay>> / a') + OTHER('b'));
  const run = story.start();
  run.next();
  run.goto('Other');
  const saved = story.resume(run.save()).save();
  const again = (await load(START('a') + OTHER('b / <<pay>>'))).resume(saved);
  assert.deepEqual([again.losses.map(({ kind }) => kind), again.visits('Start')], [['repeated'], 0]);
});

test('a node that has been left and then split loses nothing, and both its halves are watched from then on', async () => {
  const story = (second, last) =>
    START('<<a>> / <<jump Half>>') + node(lines(`${second} / <<jump Other>>`), 'Half') + OTHER(last);
  const run = await resumed(START('<<a>> / <<b>> / <<jump Other>>') + OTHER('here'), 'here', story('<<b>>', 'here'));
  assert.deepEqual(run.losses, []);
  const [loss] = (await load(story('x', 'here / <<b>>'))).resume(run.save()).losses;
  assert.match(loss.message, /^"b" in node "Half" is now after the saved place/);
});

test('a node that one release puts behind the place is watched in the next', async () => {
  const releases = {
    detour: (added) => START('<<detour New>> / here') + node(lines(`<<a>>${added}`), 'New'),
    'detour to words': (added) => START('<<a>> / <<detour New>> / here') + node(lines(`new${added}`), 'New'),
    jump: (added) => START('<<jump New>>') + node(lines(`<<a>>${added} / <<jump Other>>`), 'New') + OTHER('here'),
  };
  for (const [name, release] of Object.entries(releases)) {
    const second = await resumed(START('<<a>> / here'), 'here', release(''));
    const third = (await load(release(' / <<b>>'))).resume(second.save());
    assert.deepEqual([second.losses, lossesOf(third)], [[], ['skipped b']], name);
  }
});

test('a local stays with its node when the saved line is moved into a detour', async () => {
  const story = (middle) => START(`<<local $pay = 5>> / ${middle} / You get {$pay}.`);
  const run = await resumed(story('here'), 'here', story('<<visit Other>>') + OTHER('here'), { dialect: 'jenny' });
  assert.deepEqual(play(run), ['You get 5.']);
});

test('one renaming after another changes no effect of a node that has been left', async () => {
  const story = (gold, luck, notes) =>
    `<<declare ${gold} = 0>> // spinneret-was ${notes[0]}\n<<declare ${luck} = 0>> // spinneret-was ${notes[1]}\n` +
    START(`<<set ${gold} += ${luck}>> / <<jump Other>>`) +
    OTHER('here');
  const before = story('gold', 'luck', ['money', 'fate']);
  const run = await resumed(before, 'here', story('gold', 'chance', ['money', 'luck, fate']));
  assert.deepEqual(run.losses, []);
});

test("a group's node is found when it is reworded and another is added above it", async () => {
  const member = (line, command) => node(`${line}\n<<${command}>>`, 'Start', 'when: once');
  const run = await resumed(member('a', 'mine'), 'a', member('b', 'other') + member('aa', 'mine'), { dialect: 'yarn' });
  assert.deepEqual([run.current.text, play(run)], ['aa', ['<<mine>>']]);
});

const member = (body, when) => OTHER(body, `when: ${when}`);
const TWICE = START('<<declare $n = 0>> / <<detour Other>> / between / <<detour Other>> / {visited_count("Other")}');
// The node Other before and after, the saved line, and then the losses and what follows.
const REGROUPED = {
  'a node that becomes a group': [
    OTHER('<<pay>> / a'),
    member('<<pay>> / a', 'always'),
    'a',
    ': between, <<pay>>, a, 2',
  ],
  'a node that becomes a group of one once': [
    OTHER('<<pay>> / a'),
    member('<<pay>> / a', 'once'),
    'a',
    'changed: between, 2',
  ],
  'a node with a once that becomes a group': [
    OTHER('<<once>> / <<pay>> / <<endonce>> / a'),
    member('<<once>> / <<pay>> / <<endonce>> / a', 'always'),
    'between',
    ': a, 2',
  ],
  'a group that becomes a node': [
    member('<<pay>> / a', 'always'),
    OTHER('<<pay>> / a'),
    'a',
    ': between, <<pay>>, a, 2',
  ],
  'a group that has been left and becomes a node': [
    member('<<pay>> / a', 'always'),
    OTHER('<<pay>> / a'),
    'between',
    ': <<pay>>, a, 2',
  ],
  'a node that was passed over and has another condition': [
    member('<<pay>>', '$n > 1') + member('a', 'always'),
    member('<<pay>>', '$n < 1') + member('a', 'always'),
    'between',
    'changed: <<pay>>, 2',
  ],
  'a group that had nothing to pick, with another condition': [
    member('<<pay>>', '$n > 1'),
    member('<<pay>>', '$n < 1'),
    'between',
    'changed: <<pay>>, 2',
  ],
};
for (const [name, [before, after, at, expected]] of Object.entries(REGROUPED)) {
  test(name, async () => {
    const run = await resumed(TWICE + before, at, TWICE + after, { dialect: 'yarn' });
    assert.equal(outcomeOf(run), expected);
  });
}

test("a group's node is found when it is reworded and a variable in its condition is renamed", async () => {
  const story = (gold, note, line) =>
    START(`<<declare $${gold} = 0>>${note} / <<detour Other>> / later / <<detour Other>>`) +
    member(`${line} / <<set $${gold} += 1>>`, `once if $${gold} < 5`) +
    member('nothing', 'always');
  const [before, after] = [story('gold', '', 'gfit'), story('coins', ' // spinneret-was $gold', 'gift')];
  for (const at of ['gfit', 'later']) {
    const run = await resumed(before, at, after, { dialect: 'yarn' });
    assert.deepEqual([run.losses, play(run).at(-1), run.get('coins')], [[], 'nothing', 1], at);
  }
});

test('an enum case keeps its name, or its value when it is renamed', async () => {
  const story = (first, ...cases) =>
    node(
      `<<enum Pet>>\n${cases.map((name) => `<<case ${name}>>\n`).join('')}<<endenum>>\n<<declare $pet = Pet.${first}>>\nhere`,
    );
  const pet = async (...cases) => {
    const run = await resumed(story('Dog', 'Cat', 'Dog'), 'here', story('Cat', ...cases), { dialect: 'yarn' });
    return [cases[run.get('pet')], run.losses.length];
  };
  assert.deepEqual(
    [
      await pet('Ant', 'Cat', 'Dog'),
      await pet('Cat', 'Hound'),
      await pet('Ant', 'Cat'),
      await pet('Cat', 'Fox', 'Hound'),
    ],
    [
      ['Dog', 0],
      ['Hound', 0],
      ['Cat', 1],
      ['Fox', 1],
    ],
  );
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
  for (const key of Object.keys(saved)) damaged.push({ ...saved, [key]: true });
  for (const key of Object.keys(saved)) if (key !== 'start') damaged.push({ ...saved, [key]: undefined });
  for (const save of damaged) assert.throws(() => story.resume(save), /damaged/, JSON.stringify(save));
  assert.throws(() => story.resume({ ...saved, version: 3 }), /newer version/);
  const other = await load(node('x\ny'), { name: 'other' });
  assert.throws(() => other.resume(saved), /another story, "test"/);
  assert.equal((await load(node('a\nb'), { name: 'renamed' })).resume(saved).current.text, 'a');
});

test('a save opens as text too', async () => {
  const story = await load(node('a\nb'));
  const run = story.start();
  run.next();
  assert.deepEqual(play(story.resume(JSON.stringify(run.save()))), ['b']);
});

test('a field of another type, at any depth, is damage or does no harm', async () => {
  const story = await load(fixture(1, 'vault.story'), { name: 'vault' });
  const paths = (value) =>
    value instanceof Object
      ? Object.keys(value).flatMap((key) => [[key], ...paths(value[key]).map((path) => [key, ...path])])
      : [];
  let refused = 0;
  for (const text of [fixture(1, 'save.json'), fixture(2, 'save.json')]) {
    for (const path of paths(JSON.parse(text))) {
      for (const other of [null, true, 7, 'text', [], {}]) {
        const saved = JSON.parse(text);
        const holder = path.slice(0, -1).reduce((value, key) => value[key], saved);
        if (holder[path.at(-1)]?.constructor === other?.constructor) continue;
        holder[path.at(-1)] = other;
        try {
          story.resume(saved).save();
        } catch (error) {
          assert.match(error.message, /^This save is damaged/, `${path} = ${JSON.stringify(other)}`);
          refused++;
        }
      }
    }
  }
  assert.ok(refused > 400, `${refused}`);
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

// These files are released saves, and their story. They must never be regenerated.
for (const version of [1, 2]) {
  test(`a version ${version} save opens whole`, async () => {
    const source = fixture(1, 'vault.story');
    const { current, future } = JSON.parse(fixture(1, 'expected.json'));
    for (const text of [source, source.replaceAll('---\n', '---\nA line from a later release.\n')]) {
      const run = (await load(text, { name: 'vault' })).resume(JSON.parse(fixture(version, 'save.json')));
      assert.deepEqual([run.resumed, run.losses, run.current], ['same', [], current]);
      run.choose(1);
      assert.deepEqual(
        play(run).filter((line) => !line.includes('later release')),
        future,
      );
    }
  });
}

test('a version 1 save goes on after a deleted line, a split, and a tagged choice that has moved', async () => {
  const source = fixture(1, 'hall.story');
  const saves = JSON.parse(fixture(1, 'hall-saves.json'));
  const future = async (text, saved) => {
    const run = (await load(text)).resume(saved);
    const shown = brief(run.current);
    if (run.current.type === 'choice') run.choose(0);
    return [run.resumed, shown, play(run, [0]).at(-1)];
  };
  assert.deepEqual(await future(source.replace('Two\n', ''), saves.Two), ['nearest', 'Three', '11']);
  const split = source.replace('One\n', 'One\n<<jump Rest>>\n===\ntitle: Rest\n---\n');
  assert.deepEqual(await future(split, saves.Two), ['same', 'Two', '11']);
  assert.deepEqual(await future(source.replace('Start', 'Hall'), saves.choice), ['same', '[Stay | Go]', '11']);
  const moved = source.replace('-> Stay', '<<jump Rest>>\n===\ntitle: Rest\n---\nNew\n-> Stay');
  assert.deepEqual(await future(moved, saves.choice), ['same', '[Stay | Go]', '11']);
});

for (const { name, save, after, events } of JSON.parse(fixture(1, 'edited.json'))) {
  test(`a version 1 save after an edit: ${name}`, async () => {
    const run = (await load(after)).resume(save);
    assert.deepEqual([brief(run.current), ...play(run)], events);
  });
}

test("a save that a module from the first release makes at the end resumes as 'same'", async () => {
  const old = await importCode(fixture(1, 'vault.module.js'));
  const run = old.start({ seed: 4 });
  play(run, [1]);
  assert.deepEqual([run.current.type, old.resume(run.save()).resumed], ['end', 'same']);
});

test('a module from the first release plays, and shares its saves with a new build', async () => {
  const old = await importCode(fixture(1, 'vault.module.js'));
  const now = await load(fixture(1, 'vault.story'), { name: 'vault' });
  const { current, future } = JSON.parse(fixture(1, 'expected.json'));
  const own = old.resume(JSON.parse(fixture(1, 'save.json'))).save();
  for (const run of [old.resume(own), now.resume(own)]) {
    assert.deepEqual([run.resumed, run.losses, run.current], ['same', [], current]);
    run.choose(1);
    assert.deepEqual(play(run), future);
  }
  assert.deepEqual(play(old.start({ seed: 4 }), [1]), play(now.start({ seed: 4 }), [1]));
});

test.run();
