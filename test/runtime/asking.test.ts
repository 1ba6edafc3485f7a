// What a game can ask of a run and tell it, besides playing.
import assert from 'node:assert/strict';
import { getSaveData, saveSlot, slotsPersist } from 'spinneret/runtime';
import { test } from 'uvu';
import { brief, load, node, play, throughJson } from '../support/index.ts';

const yarn = (text) => load(text, { dialect: 'yarn' });

const BARKS =
  node('Rich', 'Barks', 'when: $gold > 5\nsubtitle: rich\nmood: smug') +
  node('Hello\n<<set $gold += 1>>', 'Barks', 'when: once\nsubtitle: hello');

test('onNode hears of each node, a group by its title, between statements', async () => {
  const heard = [];
  const story = await yarn(node('a\n<<detour Barks>>\n<<jump Last>>') + BARKS + node('z', 'Last'));
  const run = story.start({ onNode: (title, phase) => heard.push(`${phase} ${title} ${run.visits(title)}`) });
  play(run);
  assert.equal(heard.join(), 'enter Start 0,enter Barks 0,leave Barks 1,leave Start 1,enter Last 0,leave Last 1');
});

test('onNode may send the run elsewhere, or fail without being called again', async () => {
  const story = await load(node('<<set n += 1>>\na') + node('b$n', 'Other'));
  const run = story.start({ onNode: (title, phase) => title === 'Start' && phase === 'enter' && run.goto('Other') });
  assert.deepEqual(play(run), ['b']);
  const failing = story.start({ onNode: (_, phase) => phase === 'enter' && assert.fail('no music') });
  assert.throws(() => failing.next(), /no music/);
  assert.deepEqual([play(failing), failing.get('n')], [['a'], 1]);
});

test('a save keeps what onNode has yet to hear, and no more', async () => {
  const story = await load(node('a'));
  const heard = [];
  const onNode = (title, phase) => heard.push(`${phase} ${title}`);
  const saves = [];
  const run = story.start({ onNode: () => saves.push(run.save()) });
  saves.push(run.save());
  run.next();
  for (const saved of saves) story.resume(saved, { onNode }).next();
  assert.deepEqual([saves.length, heard], [2, ['enter Start']]);
});

test('headers are given as written', async () => {
  const story = await yarn(node('a', 'Start', 'tags: inn night\n__proto__: x') + BARKS);
  assert.deepEqual(Object.entries(story.headers('Start')), [
    ['title', 'Start'],
    ['tags', 'inn night'],
    ['__proto__', 'x'],
  ]);
  assert.deepEqual(story.headers('Barks.rich'), { title: 'Barks', subtitle: 'rich', mood: 'smug', when: '$gold > 5' });
  assert.throws(() => story.headers('Nowhere'), /no node "Nowhere"/);
});

test('canEnter and candidates say what could play', async () => {
  const run = (await yarn(node('a') + BARKS)).start({ node: 'Barks' });
  assert.deepEqual(run.candidates('Barks'), [{ id: 'Barks.hello', complexity: 1, views: 0 }]);
  play(run);
  assert.deepEqual([run.canEnter('Barks'), run.canEnter('Start')], [false, true]);
  run.set('$gold', 6);
  assert.deepEqual([run.get('gold'), run.get('$gold'), run.candidates('Barks')[0].id], [6, 6, 'Barks.rich']);
});

test('going to a candidate counts as picking it, and can be undone', async () => {
  const run = (await yarn(node('a') + BARKS)).start({ history: 5 });
  run.next();
  run.goto(run.candidates('Barks')[0].id);
  assert.deepEqual([run.canEnter('Barks'), run.canEnter('Barks.hello')], [false, false]);
  run.back();
  assert.deepEqual([run.canEnter('Barks'), run.canEnter('Barks.hello')], [true, true]);
});

test('asking changes neither the dice nor a generator', async () => {
  const generator = '<<generator G { type "numbers", mode "sequential", values [1, 0] }>>\n';
  const story = await load(
    generator + node('$(1d1000) $(generate("G"))') + node('x', 'Gate', 'condition: 1d6 * generate("G")'),
  );
  const run = story.start({ seed: 1 });
  assert.deepEqual([run.canEnter('Gate'), run.canEnter('Gate')], [true, true]);
  assert.deepEqual(play(run), play(story.start({ seed: 1 })));
});

test('choose(null) passes a choice, in a save too', async () => {
  const story = await load(node('-> a <<once>>\n    took a\n-> b\n    took b\nafter'));
  const run = story.start();
  run.next();
  run.choose(null);
  assert.deepEqual([play(story.resume(run.save())), play(run)], [['after'], ['after']]);
});

test('data is saved, and rewound whether it was replaced or changed', async () => {
  const story = await load(node('a\nb\nc'));
  const run = story.start({ history: 5 });
  run.next();
  run.data = { scene: '~inn' };
  run.next();
  run.data.scene = 'road';
  run.next();
  run.data = 3;
  assert.deepEqual([run.back().text, run.data], ['b', { scene: 'road' }]);
  assert.deepEqual([run.back().text, story.resume(throughJson(run.save())).data], ['a', { scene: '~inn' }]);
});

test('a save refuses data that would come back as something else', async () => {
  const run = (await load(node('a'))).start();
  for (const value of [new Date(0), new Map(), new Set()]) {
    run.data = { quests: [{ due: value }] };
    assert.throws(() => run.save(), new RegExp(`cannot hold the ${value.constructor.name} in run.data`));
  }
});

test('a run alongside another shares its world and options, and one save holds that world', async () => {
  const story = await yarn(node('One\n{$gold} {visited_count("Barks")} {f()}') + BARKS);
  const main = story.start({ functions: { f: () => 'f' }, history: 5 });
  const heard = [];
  main.watch((...change) => heard.push(change));
  main.next();
  const bark = () => story.start({ alongside: main, node: 'Barks' });
  const first = bark();
  first.next();
  const placeOfBark = first.save();
  assert.deepEqual([play(first), play(bark()), heard, main.current.text], [[], [], [['gold', 1, 0]], 'One']);

  const again = story.resume(main.save(), { functions: { f: () => 'f' } });
  assert.deepEqual([play(again), again.canEnter('Barks')], [['1 2 f'], false]);
  const resumedBark = story.resume(placeOfBark, { alongside: again });
  assert.deepEqual([resumedBark.current.text, again.get('gold')], ['Hello', 1]);
  assert.throws(() => story.start({ alongside: {} }), /takes a run of the same story/);
});

test('a timer interrupts the first run, not one alongside it', async () => {
  const story = await load(
    node('<<startTimer T 1 Boom>>\na\nb') + node('boom', 'Boom') + node('$(getTimer("T"))\ny', 'Bark'),
  );
  const main = story.start();
  main.next();
  const bark = story.start({ alongside: main, node: 'Bark' });
  assert.deepEqual([bark.next().text, main.tick(1), bark.next().text, main.next().text], ['1', true, 'y', 'boom']);
});

test('a link followed as a detour returns to its line or choice, in a save too', async () => {
  const story = await load(
    node('<<set n += 1>>\nA [kelpie:Note] $(1d1000)\n-> Ask [why:Note]\n    $n') + node('-> x\nnote', 'Note'),
  );
  const run = story.start();
  for (const linkOf of [(line) => line.markup[0], (choice) => choice.options[0].markup[0]]) {
    const event = run.next();
    run.follow(linkOf(event), 'detour');
    run.next();
    run.choose(0);
    assert.equal(run.next().text, 'note');
    assert.deepEqual([story.resume(run.save()).next(), run.next()], [event, event]);
  }
  assert.throws(() => run.next(), /choose\(\)/);
  run.choose(0);
  assert.throws(() => run.follow(run.current.options[0].markup[0], 'detour'), /needs a line or an open choice/);
  assert.deepEqual(play(run), ['1']);
});

test('a choice has its question again after a detour by a link, in a save too', async () => {
  const story = await load(node('Pay?\n-> Ask [why:Note]') + node('note', 'Note'));
  const run = story.start();
  run.next();
  run.follow(run.next().options[0].markup[0], 'detour');
  run.next();
  for (const each of [story.resume(run.save()), run]) {
    each.next();
    assert.deepEqual([each.question.text, story.resume(each.save()).question.text], ['Pay?', 'Pay?']);
  }
  assert.throws(() => run.follow(run.current.options[0].markup[0], 'Detour'), /not as "Detour"/);
  run.follow(run.current.options[0].markup[0], 'detour');
  run.next();
  const edited = (await load(node('Pay?\n-> Ask [why:Note]\n-> No') + node('note', 'Note'))).resume(run.save());
  assert.deepEqual([brief(edited.next()), edited.question.text], ['[Ask why | No]', 'Pay?']);
  assert.throws(() => run.follow(undefined), /follow\(\) takes a link/);
});

test('a save made at a choice has the line that asked, in its present words', async () => {
  const story = (words) => load(node(`Ann: ${words} $(1d1000)?\n<<jump Menu>>`) + node('<<bell>>\n-> Yes', 'Menu'));
  const run = (await story('Pay')).start();
  const line = run.next();
  assert.equal(run.question, null);
  play(run);
  const again = (await story('Will you pay')).resume(run.save());
  assert.deepEqual([run.question, brief(again.question)], [line, brief(line).replace('Pay', 'Will you pay')]);
  saveSlot(again, 'Asked');
  assert.equal(getSaveData(again, 'Asked').text, again.question.text);
});

test("a shadow line also gives its source's id", async () => {
  const run = (await yarn(node('Hi #line:hi\nHi #shadow:hi\n-> Hi #shadow:hi'))).start();
  const [source, shadow, { options }] = [run.next(), run.next(), run.next()];
  assert.deepEqual(['sourceId' in source, shadow.sourceId, options[0].sourceId], [false, 'line:hi', 'line:hi']);
  assert.notEqual(shadow.id, source.id);
});

test('where localStorage throws, slots are in memory, and the game can tell', async () => {
  const story = await load(node('<<quicksave>>\n$(getSaveSlots())'), { name: 'sandboxed' });
  Object.defineProperty(globalThis, 'localStorage', { configurable: true, get: () => assert.fail('SecurityError') });
  try {
    const run = story.start();
    assert.deepEqual([run.next().text, slotsPersist(run)], ['["Save0"]', false]);
    assert.equal(slotsPersist(story.start({ storage: {} })), true);
  } finally {
    delete globalThis.localStorage;
  }
});

test('back undoes visits and once marks, and watchers hear only of what changed', async () => {
  const story = await load(
    node('a\n<<once>>\n<<set n = 1>>\nonce\n<<endonce>>\n<<jump B>>') + node('$(visited("Start"))', 'B'),
  );
  const run = story.start({ history: 9 });
  const whole = play(run);
  while (run.canGoBack) run.back();
  assert.deepEqual([run.visits('Start'), run.get('n'), [run.current.text, ...play(run)]], [0, null, whole]);
});

test.run();
