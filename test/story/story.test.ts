import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from 'spinneret';
import { test } from 'uvu';
import { brief, compileText, importCode, load, node, play, problems, ROOT } from '../support/index.ts';

/** An event in one line, with its markup and tags. */
function detailed(event) {
  const spans = (event.markup ?? []).map(({ name, start, end, properties }) => {
    return `${name}@${start}(${event.text.slice(start, end)})${Object.keys(properties).length > 0 ? JSON.stringify(properties) : ''}`;
  });
  const shown = event.type === 'line' ? `${event.speaker ?? '-'} | ${event.text}` : brief(event);
  return [
    shown,
    ...spans,
    ...(event.tags ?? []).map((tag) => `#${tag}`),
    ...(event.args ? [JSON.stringify([event.name, ...event.args])] : []),
  ].join('  ');
}

const samples = join(ROOT, 'test/samples/story');
for (const file of readdirSync(samples).filter((name) => name.endsWith('.story'))) {
  test(`sample ${file}`, async () => {
    const beside = (extension) => join(samples, file.replace(/story$/, extension));
    const answers = existsSync(beside('choices')) ? readFileSync(beside('choices'), 'utf8').split(',').map(Number) : [];
    const run = (await load(readFileSync(beside('story'), 'utf8'))).start({ seed: 1 });
    const lines = [];
    for (let event = run.next(); event.type !== 'end'; event = run.next()) {
      lines.push(detailed(event));
      if (event.type === 'choice') run.choose(answers.shift() - 1);
    }
    assert.equal(`${lines.join('\n')}\n`, readFileSync(beside('txt'), 'utf8'));
  });
}

test('events have exactly their documented fields', async () => {
  const run = (await load(node('Ann: Hi #line:a\n-> Go #line:b\n<<do it>>\n<<wait 2>>'))).start();
  assert.equal(run.current, null);
  assert.deepEqual(run.next(), {
    type: 'line',
    speaker: 'Ann',
    text: 'Hi',
    markup: [],
    tags: ['line:a'],
    id: 'line:a',
  });
  assert.deepEqual(run.next(), {
    type: 'choice',
    options: [{ speaker: null, text: 'Go', markup: [], tags: ['line:b'], id: 'line:b', available: true }],
  });
  run.choose(0);
  assert.deepEqual(
    [run.next(), run.next(), run.next(), run.next()],
    [
      { type: 'command', name: 'do', args: ['it'], values: ['it'], text: 'do it' },
      { type: 'wait', seconds: 2 },
      { type: 'end' },
      { type: 'end' },
    ],
  );
});

test('the start node is Start, else the first', async () => {
  assert.deepEqual(play((await load(node('a', 'A') + node('s'))).start()), ['s']);
  const story = await load(node('a', 'A') + node('b', 'B', 'id: 9'));
  assert.deepEqual(
    [story.titles, play(story.start()), play(story.start({ node: 'B' })), play(story.start({ node: 9 }))],
    [['A', 'B'], ['a'], ['b'], ['b']],
  );
  assert.throws(() => story.start({ node: 'C' }), /no node "C"/);
  assert.deepEqual(play((await load('')).start()), []);
});

test('a wrong answer throws and changes nothing', async () => {
  const run = (await load(node('-> a <<if 0>>\n-> b\n    chosen\n\n-> c <<if 0>>\nafter'))).start();
  assert.throws(() => run.choose(0), /no choice/);
  const choice = run.next();
  const before = run.save();
  assert.throws(() => run.next(), /choose\(\)/);
  for (const index of [0, 2, -1, 0.5, '1', undefined]) assert.throws(() => run.choose(index), /not available/);
  assert.deepEqual([run.save(), run.current], [before, choice]);
  run.choose(1);
  assert.deepEqual(play(run), ['chosen', '[(c)]', 'after']);
});

test('variables: first values, get, set, and goto after the end', async () => {
  const story = await load(`<<declare a = 1>>\n<<declare b = a + 1>>\n${node('$a $b $c\n<<set a += 1>>')}`);
  const run = story.start({ variables: { a: 10 } });
  assert.deepEqual([play(run), run.get('a'), run.get('c'), run.node], [['10 11 '], 11, null, null]);
  const list = [1];
  run.set('c', list);
  list.push(2);
  run.goto('Start');
  assert.deepEqual([play(run), play(story.start())], [['11 11 [1]'], ['1 2 ']]);
});

test('changing an event does not change the story', async () => {
  const story = await load(node('[a:Start] #tag\n<<do it>>'));
  const run = story.start();
  const events = [run.next(), run.next()];
  const pristine = structuredClone(events);
  events[0].tags.push('x');
  events[0].markup[0].properties.node = 'x';
  events[1].args.push('x');
  run.goto('Start');
  assert.deepEqual([run.next(), run.next()], pristine);
});

test('ids are unique, and stay when other lines change', async () => {
  const idsOf = async (body) => {
    const run = (await load(node(body))).start();
    return body.split('\n').map(() => run.next().id);
  };
  const ids = await idsOf('Yes.\nNo.\nYes.');
  assert.equal(new Set(ids).size, 3);
  assert.deepEqual((await idsOf('New.\nYes.\nNo.\nYes.')).slice(1), ids);
});

test('setting a part copies the path and works out each key once', async () => {
  let calls = 0;
  const story = await load(
    node('<<set a = {list [1, 2]}>>\n<<set b = a>>\n<<set a.list[pick()] *= 10>>\n$a $b\n<<set a.list[0].x = 1>>'),
  );
  const run = story.start({ functions: { pick: () => ++calls } });
  assert.deepEqual([run.next().text, calls], ['{list [1, 20]} {list [1, 2]}', 1]);
  assert.throws(() => run.next(), /test\.story:7:7: Cannot set "x" inside 1/);
});

test('a run-time error names its place, and leaves the run savable', async () => {
  const story = await load(node('Before.\n<<jump Next>>') + node('Next: $(gold - 1)', 'Next'));
  const run = story.start({ variables: { gold: 'lots' } });
  run.next();
  assert.throws(() => run.next(), { name: 'StoryError', site: 'test.story:8:9' });
  const again = story.resume(run.save());
  again.set('gold', 3);
  assert.deepEqual(play(again), ['Next: 2']);
});

test('a missing function or node is named when it is reached', async () => {
  const story = await load(node('$(weather())') + node('<<jump $where>>', 'B'));
  assert.throws(() => story.start().next(), /test\.story:3:3: The game has no function "weather"/);
  for (const where of ['Nowhere', '', null])
    assert.throws(() => story.start({ node: 'B', variables: { where } }).next(), /test\.story:7:9: There is no node/);
});

test('included files share one story, and count once', async () => {
  const files = [
    {
      path: 'a/main.story',
      text: `<<include "../b/shop.story">>\n<<declare purse = price * 2>>\n${node('<<jump Shop>>', 'First')}`,
    },
    { path: 'b/shop.story', text: `<<declare price = 3>>\n${node('$purse', 'Shop')}` },
  ];
  assert.deepEqual(play((await importCode(compile(files).code)).start()), ['6']);
  files[1].text += '<<include "../a/main.story">>';
  assert.deepEqual(
    compile(files).diagnostics.map(({ code }) => code),
    ['circular-include'],
  );
});

test('all the errors of a file come in one pass', () => {
  const body = [
    '<<if gold == 1>>',
    '<<jump Markte>>',
    '<<endif>>',
    '$(lenn(gold))',
    '<<set gold = >>',
    '<<endif>>',
    '-> Go <<jump Market>>',
    '<<if 1>>',
    '$glod',
  ];
  const { code, diagnostics } = compileText(node(body.join('\n')) + node('', 'Market') + node('', 'Market'));
  assert.equal(code, null);
  assert.deepEqual(
    diagnostics.map(({ line, column, code }) => `${line}:${column} ${code}`),
    [
      '3:11 foreign-syntax',
      '4:8 unknown-node',
      '6:3 unknown-function',
      '7:14 syntax',
      '8:1 misplaced-statement',
      '9:7 syntax',
      '10:1 unclosed-block',
      '11:2 never-set',
      '17:8 duplicate-name',
    ],
  );
  assert.deepEqual([diagnostics[1].hint, diagnostics[7].hint], ['Did you mean "Market"?', 'Did you mean "gold"?']);
  assert.equal(diagnostics[1].frame, '4 | <<jump Markte>>\n  |        ^^^^^^');
});

test('warnings for what is likely a slip', () => {
  assert.deepEqual(
    problems(
      `<<declare pack = []>>\n${node('<<call push(pack, 1)>>\n<<push(pack, 1)>>\n<<jmup Start>>\n<<shop open>>\n$("a" - 1)')}`,
    ),
    ['4:8 discarded-result', '5:3 discarded-result', '6:3 misspelled-command', '8:3 type-mismatch'],
  );
});

test('warnings for a found index as a condition, and for a field without brackets', () => {
  const body = '<<if not find(a, 1)>>\n$a.name\n<<endif>>\n$(find(a, 1) <> null) $a. Then $(a).name';
  assert.deepEqual(problems(`<<declare a = []>>\n${node(body)}`), ['4:10 likely-slip', '5:1 likely-slip']);
});

test('a command between nodes may run over several lines', async () => {
  const text = `<<declare pack = [\n  "rope",\n  // Lit.\n\n  "lamp",\n]>>\n${node('$pack')}`;
  assert.deepEqual(play((await load(text)).start()), ['["rope", "lamp"]']);
  assert.deepEqual(problems(`<<declare a = 1\n${node('<<wave>>')}`), ['1:16 syntax']);
});

test('quotes in commands, and a speaker in bold', async () => {
  const run = (await load(node('<<say "a >> b" “old rope” "x\\"y">>\n<<grow 5">>\n**Guard:** Halt'))).start();
  assert.deepEqual(
    [run.next().args, run.next().text, brief(run.next())],
    [['a >> b', 'old rope', 'x"y'], 'grow 5"', 'Guard: Halt'],
  );
  assert.equal(run.current.speaker, 'Guard');
});

test('a listed table is no source, and a misspelled column or elseif gets a warning', () => {
  const text = `<<table T "./t.csv">>\n${node('$(getData("T", :(Price < 5 and price > limit)))\n<<elif 1>>')}`;
  const { diagnostics } = compile([
    { path: 'a.story', text },
    { path: 't.csv', text: 'name,price\nrope,2' },
  ]);
  assert.deepEqual(
    diagnostics.map(({ code, hint }) => `${code} ${hint}`),
    ['never-set Did you mean "price"?', 'misspelled-command Did you mean "elseif"?'],
  );
});

test('a module imports only what it calls, and known types need no helper', () => {
  const { code } = compileText(node('Hello.\n<<set a = 1 + 2 * 3>>'));
  assert.match(code, /^import \{createStory, followPast, listChanges\} from "spinneret\/runtime";/);
  assert.match(code, /vars\.a = 1 \+ 2 \* 3;/);
});

test.run();
