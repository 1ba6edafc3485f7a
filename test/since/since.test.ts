import assert from 'node:assert/strict';
import { test } from 'uvu';
import { cli, node, project } from '../support/index.ts';

function since(before, after, name = 'game.yarn') {
  const folder = project({ [name]: after, [`old/${name}`]: before });
  const { status, stdout } = cli(folder, ['check', name, '--since', `old/${name}`, '--json']);
  assert.equal(status, 0);
  const found = JSON.parse(stdout).filter(({ code }) => code === 'breaks-saves');
  return found.map(({ path, line, message, hint }) => `${path}:${line} ${message} ${hint}`);
}

const story = (title, gold, note = '', header = '') =>
  node(`<<declare $${gold} = 0>>${note}\n<<jump ${title}>>`) +
  node(`Hello.\n<<set $${gold} += 1>>\nYou have {$${gold}}.`, title, header);

test('a renaming is reported once, with the line to add, and is quiet with that line', () => {
  const [variable, title, ...more] = since(story('Inn', 'gold'), story('Tavern', 'coins'));
  assert.match(variable, /^game.yarn:3 The variable \$gold is gone.*become \$coins.*: \/\/ spinneret-was \$gold$/);
  assert.match(title, /^game.yarn:6 The node "Inn" is gone.*become "Tavern".*: was: Inn$/);
  assert.deepEqual(more, []);
  assert.deepEqual(since(story('Inn', 'gold'), story('Tavern', 'coins', ' // spinneret-was $gold', 'was: Inn')), []);
});

test('edits to words, and a split, lose nothing', () => {
  const before = node('One\n<<set $n to 1>>\nTwo\n<<once>>\n<<give key>>\n<<endonce>>\nThree');
  const after =
    node('Uno\nTwo\n<<set $n to 1>>\n<<jump Rest>>') + node('<<once>>\n<<give key>>\n<<endonce>>\nTres', 'Rest');
  assert.deepEqual(since(before, after), []);
});

test('effects that change sides, and values without a home, are reported where they stand', () => {
  const body = (cases, effects) => node(`<<enum Pet>>\n${cases}\n<<endenum>>\n<<declare $pet = Pet.Cat>>\n${effects}`);
  const found = since(
    body('<<case Cat>>\n<<case Dog>>', '<<pay>>\nA\n<<ring>>\nB'),
    body('<<case Cat>>', '<<gift>>\nA\n<<ring>>\nB\n<<pay>>'),
  );
  assert.equal(found.length, 3, found.join('\n'));
  assert.match(found[0], /^game.yarn:6 .*The case "Dog" is gone/);
  assert.match(found[1], /^game.yarn:7 .*"gift" in node "Start" is now before the saved place/);
  assert.match(found[2], /^game.yarn:11 .*"pay" in node "Start" .* may happen again/);
});

test('an effect that has come out of its condition is reported, before an event or after the last', () => {
  const guarded = '<<declare $rich = false>>\nA\n<<if $rich>>\n<<set $n to 1>>\n<<endif>>';
  const bare = '<<declare $rich = false>>\nA\n<<set $n to 1>>';
  for (const rest of ['B', '<<jump B>>']) {
    const story = (body) => node(`${body}\n${rest}`) + node('B', 'B');
    assert.match(since(story(guarded), story(bare)).join(), /"set \$n = 1" .* under other conditions/, rest);
  }
});

test('a jump that is gone, leads elsewhere or has another condition is reported, but not a way through mere lines', () => {
  const story = (guard) =>
    node(`<<declare $n = 1>>\n${guard}\n<<give key>>\n<<jump B>>`) + node('B', 'B') + node('C', 'C');
  const guard = (test, to = 'B') => `<<if ${test}>>\n<<jump ${to}>>\n<<endif>>`;
  const warnings = (after, more = '') => since(story(guard('$n > 0')), story(after) + more).join();
  assert.match(warnings(guard('$n > 5')), /game.yarn:5 .*"jump B" .* under other conditions/);
  for (const after of ['', guard('$n > 0', 'C')]) assert.match(warnings(after), /A jump or return .* is gone/, after);
  assert.equal(warnings(guard('$n > 0', 'Path'), node('You walk.\n<<jump B>>', 'Path')), '');
});

test('a node of a group that saves cannot find is reported with its name', () => {
  const story = (line, when) => node('<<declare $n = 0>>\n<<detour Bark>>') + node(line, 'Bark', `when: ${when}`);
  const found = since(story('Hello.', '$n > 1'), story('Hi.', '$n > 2'));
  assert.match(found.join(), /^game.yarn:6 .* add "was: Bark\.\w+"/);
});

test('a change is found wherever it is in a long node, and only past it', () => {
  const steps = Array.from({ length: 30 }, (_, index) => `Line ${index}\n<<ring ${index}>>`);
  const nested = (body) => node(`<<if true>>\nFirst\n<<else>>\n${body.join('\n')}\nLast\n<<endif>>`);
  for (const at of [0, 15, 30]) {
    const found = since(nested(steps), nested(steps.toSpliced(at, 0, '<<gift>>\n<<ring 99>>')));
    assert.match(found.join(), /"gift" in node "Start" is now before/, `${at}`);
  }
  assert.deepEqual(since(node(steps.join('\n')), node([...steps, '<<gift>>'].join('\n'))), []);
});

test('a new first node with an effect, and a renamed generator, are reported', () => {
  const story = (first, name) => `<<generator ${name} { type "dice", count 1, sides 6 }>>\n${first}${node('a', 'Inn')}`;
  const found = since(story('', 'A'), story(node('<<give>>\n<<jump Inn>>', 'New'), 'B'), 'game.story');
  assert.match(found.join(), /generator "A" is gone.*"give" in node "New"/);
});

test('an effect that has moved to another node is reported', () => {
  const story = (first, second) => node(`${first}A\n<<jump B>>`) + node(`B\n${second}`, 'B');
  const found = since(story('<<pay>>\n', ''), story('', '<<pay>>'));
  assert.match(found.join(), /game.yarn:9 .*"pay" has moved here from node "Start"/);
});

test('an effect added after the last event of a node is reported only if the story goes on from there', () => {
  const story = (added) =>
    node(`<<detour Aside>>\nA\n${added}<<jump End>>`) + node(`B\n${added}`, 'Aside') + node(`C\n${added}`, 'End');
  const found = since(story(''), story('<<pay>>\n')).map((warning) => warning.match(/"pay" in node "(\w+)"/)?.[1]);
  assert.deepEqual(found, ['Start', 'Aside']);
});

test("a deleted node is reported in the old file, and the game's code is not run", () => {
  const imported = '<<import { f } from "no-such-package">>\n<<declare a = f()>>\n';
  const [found] = since(imported + node('$a') + node('Bye', 'Cave'), imported + node('$a'), 'game.story');
  assert.match(found, /^old\/game.story:7 The node "Cave" is gone.*was: Cave$/);
});

test('an earlier version that is missing or broken is an error', () => {
  const folder = project({ 'game.story': node('Hi'), 'old.story': node('<<if>>') });
  for (const old of ['old.story', 'nowhere.story']) {
    const { status, stderr } = cli(folder, ['check', 'game.story', '--since', old]);
    assert.deepEqual([status, stderr.includes(old)], [1, true]);
  }
});

test.run();
