// Errors, promises, and calls back into the run from the game's functions.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { test } from 'uvu';
import { settings } from '../support/generators.ts';
import { brief, load, node, play, throughJson } from '../support/index.ts';

async function playAsync(run) {
  const seen = [];
  for (let event = await run.nextAsync(); event.type !== 'end'; event = await run.nextAsync()) {
    seen.push(brief(event));
    if (event.type === 'choice') run.choose(event.options.findIndex(({ available }) => available));
  }
  return seen;
}

const later = (value) => new Promise((resolve) => setImmediate(resolve, value));

function failingOnce(value) {
  let hasFailed = false;
  return () => {
    if (hasFailed) return value;
    hasFailed = true;
    throw new Error('not yet');
  };
}

test('what a run alongside does while a statement waits is neither lost nor done twice', async () => {
  const waiting = async (statement, bark, history) => {
    const story = await load(node(`<<declare n = 0>>\n${statement}\n$n`) + node(bark, 'Bark'));
    const run = story.start({ history, functions: { f: later } });
    const main = playAsync(run);
    const barked = await playAsync(story.start({ alongside: run, node: 'Bark' }));
    return [...barked, ...(await main)];
  };
  for (const history of [0, 5]) {
    assert.deepEqual(await waiting('<<set n += f(1)>>', '<<set n += 100>>', history), ['101']);
    assert.deepEqual(await waiting('<<set n += if(n, f(1), f(2))>>', '<<set n += 100>>', history), ['101']);
    const once = '<<detour Bark>>';
    assert.deepEqual(await waiting(once, '<<once if f(true)>>\nHi\n<<endonce>>', history), ['Hi', '0']);
  }
});

const ONCE = '<<declare $n = 0>>\n<<set $n += 1>>\n<<once>>\n<<set $n += f()>>\nHello {$n}\n<<endonce>>';
const inDialect = (body, dialect) =>
  load(node(dialect === 'yarn' ? body : body.replace(/\{\$(\w+)\}/g, '$($1)').replace(/\$(?=\w)/g, '')), { dialect });

for (const dialect of ['vnkit', 'yarn']) {
  test(`${dialect}: after an error, next() goes on from the statement that failed`, async () => {
    const story = await inDialect(ONCE, dialect);
    const run = story.start({ functions: { f: failingOnce(10) } });
    assert.throws(() => run.next(), /:6:\d+: f\(\) failed: not yet/);
    assert.deepEqual(play(story.resume(run.save(), { functions: { f: () => 10 } })), ['Hello 11']);
    assert.deepEqual(play(run), ['Hello 11']);
  });

  test(`${dialect}: a save made inside a function repeats nothing before it`, async () => {
    const story = await inDialect(ONCE, dialect);
    let saved;
    const f = () => {
      saved = run.save();
      return 10;
    };
    const run = story.start({ functions: { f } });
    assert.deepEqual(play(run), ['Hello 11']);
    const again = story.resume(saved, { functions: { f: () => 10 } });
    assert.deepEqual([again.resumed, again.losses, again.current, play(again)], ['same', [], null, ['Hello 11']]);
  });

  test(`${dialect}: next() names nextAsync() at a promise, which then waits for that same call`, async () => {
    let calls = 0;
    const f = async () => calls++ > 0;
    const run = (await inDialect('<<if f()>>\nYes\n<<else>>\nNo\n<<endif>>', dialect)).start({ functions: { f } });
    for (const _ of 'ab') assert.throws(() => run.next(), /:3:6: f\(\) gave a promise.*nextAsync\(\)/);
    assert.deepEqual([await playAsync(run), calls], [['No'], 1]);
  });
}

test('a statement that is tried again repeats neither its calls, its dice nor its generators', async () => {
  const story = await load(
    `<<generator G { type "numbers", mode "sequential", values [100, 200] }>>\n${node('$(1d1000 + generate("G") + pay() + f()) $(1d1000)')}`,
  );
  let paid = 0;
  const run = story.start({ seed: 3, functions: { pay: () => ++paid, f: failingOnce(0) } });
  assert.throws(() => run.next());
  assert.deepEqual([play(run), paid], [play(story.start({ seed: 3, functions: { pay: () => 1, f: () => 0 } })), 1]);
});

test('a statement that is tried again, or resumed, reads variables as it first did', async () => {
  const story = await load(node('<<if n >= 10 and pay() and f()>>\ngot $n\n<<else>>\npoor\n<<endif>>'));
  const pay = () => run.set('n', 0) ?? true;
  const run = story.start({ variables: { n: 10 }, functions: { pay, f: failingOnce(true) } });
  assert.throws(() => run.next());
  assert.equal(run.get('n'), 0);
  const again = story.resume(throughJson(run.save()), { functions: { f: () => true } });
  assert.deepEqual([play(run), play(again)], [['got 0'], ['got 0']]);
});

test('a once is not used up when its condition sends the run elsewhere', async () => {
  const story = await load(node('<<once if f()>>\nOnce\n<<endonce>>') + node('<<jump Start>>', 'There'));
  let calls = 0;
  const run = story.start({ functions: { f: () => (calls++ === 0 && run.goto('There')) || true } });
  assert.deepEqual(play(run), ['Once']);
});

test('an answer of the wrong type is asked for again, but not when the game has mended a variable', async () => {
  const answers = ['five', 5];
  const yarn = await load(node('<<set $n to f() + 1>>\n{$n}'), { dialect: 'yarn' });
  const run = yarn.start({ functions: { f: () => answers.shift() } });
  assert.throws(() => run.next(), /Expected a number/);
  assert.deepEqual(play(run), ['6']);

  let calls = 0;
  const other = (await load(node('$(f() * x)'))).start({ variables: { x: 'two' }, functions: { f: () => ++calls } });
  assert.throws(() => other.next(), /Expected a number/);
  other.set('x', 2);
  assert.deepEqual([play(other), calls], [['2'], 1]);
});

const EVERYWHERE = `<<generator G { type "shuffle", min 1, max 50 }>>
<<declare first = f(1d6)>>
<<declare rule = :(f(2) + 1d6)>>
${node(
  `<<set n = n + 1d20 + f(generate("G")) + n>>
<<if f(1d6) > 30>>
    High $n
<<elseif f(3) > 1d30 and f(4) > 0>>
    Middle $(f(n)) $(1d100)
<<endif>>
<<call f(5)>>
-> One $(f(6)) <<if f(7) > 0>>
    <<give $(call(rule) + f(first))>>
-> Two <<once>>
<<wait f(8)>>`,
  'Start',
  'links: Last',
)}${node('$n $(1d1000) $(generate("G"))', 'Last', 'condition: f(9) > 0')}`;

test('waiting changes nothing: not the calls, the dice, nor what a function sets', async () => {
  const story = await load(EVERYWHERE);
  const playWith = async (seed, delays) => {
    const calls = [];
    let run;
    const f = (value) => {
      if (calls.push(value) > 1) run.set('n', run.get('n') + 1);
      return delays[calls.length % delays.length] ? later(value + calls.length) : value + calls.length;
    };
    run = story.start({ seed, functions: { f } });
    return [await playAsync(run), calls];
  };
  const property = fc.asyncProperty(fc.integer(), fc.array(fc.boolean(), { minLength: 1 }), async (seed, delays) =>
    assert.deepEqual(await playWith(seed, delays), await playWith(seed, [false])),
  );
  await fc.assert(property, settings(40));
});

test('a save made while the run waits is good, and repeats only the call that had no answer', async () => {
  const story = await load(EVERYWHERE);
  const calls = [];
  const saves = [];
  const f = async (value) => {
    const position = calls.push(value) - 1;
    await later();
    saves.push({ saved: throughJson(run.save()), position });
    return value + 1;
  };
  const run = story.start({ seed: 8, functions: { f } });
  const whole = await playAsync(run);
  assert.ok(saves.length > 8);
  for (const { saved, position } of saves) {
    const left = [];
    const again = story.resume(saved, { functions: { f: (value) => left.push(value) && later(value + 1) } });
    const rest = await playAsync(again);
    assert.deepEqual([rest, left], [whole.slice(-rest.length), calls.slice(position)]);
  }
});

test('a rejection is an error like any other', async () => {
  const f = failingOnce(10);
  const run = (await inDialect(ONCE, 'yarn')).start({ functions: { f: async () => f() } });
  await assert.rejects(
    run.nextAsync(),
    (error) => /f\(\) failed: not yet/.test(error) && error.cause.message === 'not yet',
  );
  assert.deepEqual(await playAsync(run), ['Hello 11']);
});

test('next() leaves the promise of a <<call>> to itself, and nextAsync() waits for it', async () => {
  const story = await load(node('<<call f()>>\n$done'));
  const start = () => {
    const run = story.start({ functions: { f: () => later().then(() => run.set('done', 'done')) } });
    return run;
  };
  assert.deepEqual([start().next().text, (await start().nextAsync()).text], ['', 'done']);
});

test('a function may get, set and save, but not move the run; nor may the game while the run waits', async () => {
  const story = await load(node('a\n<<call f()>>\n$n'));
  const refusals = (run) => {
    const saved = run.save();
    for (const call of [() => run.next(), () => run.choose(0), () => run.back(), () => run.restore(saved)])
      assert.throws(call, /Cannot call \w+\(\) while the story is waiting for the game/);
    run.set('n', run.get('n') + 1);
  };
  const run = story.start({ history: 5, functions: { f: () => later(refusals(run)) } });
  run.next();
  const waiting = run.nextAsync();
  refusals(run);
  await assert.rejects(run.nextAsync(), /Cannot call nextAsync/);
  assert.equal((await waiting).text, '2');
});

test('goto from a function takes effect when its statement ends', async () => {
  const cases = {
    '<<set n = f() + f()>>\n<<set n = 9>>\nSkipped': ['There 2'],
    '<<set n = f()>>\nSkipped': ['There 1'],
    '<<if f()>>\n<<set n = 9>>\n<<endif>>': ['There '],
    '<<give $(f())>>\nSkipped': ['<<give 1>>', 'There '],
    '-> Skipped <<if f()>>': ['There '],
  };
  for (const [body, expected] of Object.entries(cases)) {
    const story = await load(node(body) + node('There $n', 'There'));
    for (const give of [(value) => value, later]) {
      const run = story.start({ functions: { f: () => give(run.goto('There') ?? 1) } });
      assert.deepEqual([await playAsync(run), run.visits('Start')], [expected, 0], body);
    }
  }
});

test('values from the game are copied, and what a story cannot hold is refused by name', async () => {
  const story = await load(node('<<set bag = f()>>\na\n<<call spoil(bag)>>\n$bag $(getDataRow("T", 0))'), {
    tables: { T: [] },
  });
  const bag = [{ name: 'rope' }];
  const tables = { T: [{ price: 1 }] };
  const run = story.start({ tables, functions: { f: () => bag, spoil: (given) => given.pop() } });
  run.next();
  bag[0].name = 'lamp';
  tables.T[0].price = 2;
  assert.equal(run.next().text, '[{name "rope"}] {price 1}');

  for (const [value, name] of [
    [new Date(), 'Date'],
    [[{ seen: new Map() }], 'Map'],
  ]) {
    const refusal = new RegExp(`cannot hold the ${name} in`);
    assert.throws(() => story.start({ functions: { f: () => value } }).next(), refusal);
    assert.throws(() => story.start({ tables: { T: [{ value }] } }), refusal);
  }
  assert.throws(() => run.set('bag', new Set()), /cannot hold the Set/);
});

test('statements that cannot fail are neither repeated after an error nor played after a goto', async () => {
  const options = { dialect: 'yarn', signatures: { risky: { params: [], returns: 'number' } } };
  const declarations = '<<declare $a = 0>>\n<<declare $b = 0>>\n<<declare $smart = risky()>>';
  for (const call of ['risky()', '$smart']) {
    const body = `<<set $a += 1>>\n<<set $a += 1>>\n<<if ${call} > 0>>\n<<set $b += 1>>\n<<endif>>\n<<set $b += 1>>\nHere.`;
    const story = await load(node(`${declarations}\n${body}`) + node('Away.', 'Away'), options);

    let calls = 0;
    const failing = story.start({ functions: { risky: () => (calls++ > 0 ? 1 : assert.fail('not yet')) } });
    assert.throws(() => failing.next(), /not yet/);
    assert.deepEqual([failing.next().text, failing.get('a'), failing.get('b')], ['Here.', 2, 2]);

    const leaving = story.start({ functions: { risky: () => leaving.goto('Away') ?? 1 } });
    assert.deepEqual([leaving.next().text, leaving.get('a'), leaving.get('b')], ['Away.', 2, 0]);
  }
});

test('next() again while a promise is pending makes no call twice, in a declaration either', async () => {
  for (const text of [`<<declare a = g() + f()>>\n${node('$a')}`, node('<<set a = g() + f()>>\n$a')]) {
    const calls = [];
    const functions = { g: () => calls.push('g'), f: () => later(calls.push('f')) };
    const run = (await load(text)).start({ functions });
    for (let count = 0; count < 2; count++) assert.throws(() => run.next(), /gave a promise/);
    assert.deepEqual([await playAsync(run), calls], [['3'], ['g', 'f']]);
  }
});

test("a watcher's error loses neither the event nor the other changes", async () => {
  const story = await load(node('<<set a = f()>>\n<<set b = 1>>\n<<give sword>>\nDone.'));
  for (const method of ['next', 'nextAsync']) {
    const run = story.start({ functions: { f: () => 1 } });
    const [told, fail] = [[], failingOnce()];
    run.watch((name) => told.push(name) && fail());
    await assert.rejects(async () => run[method](), /not yet/);
    assert.deepEqual(
      [await playAsync(run), told],
      [
        ['<<give sword>>', 'Done.'],
        ['a', 'b'],
      ],
      method,
    );
  }
});

test("a command that a watcher's error has kept from the game is still due in a save", async () => {
  const story = await load(node('<<set a = 1>>\n<<give $(1d1000)>>'));
  const run = story.start();
  run.watch(failingOnce());
  assert.throws(() => run.next(), /not yet/);
  assert.deepEqual(play(story.resume(run.save())), play(run));
});

test('a statement that is under way keeps its answers when it moves to the start of a new node', async () => {
  const statement = '<<set gold = charge() + slow()>>\n$gold';
  const calls = [];
  const charge = () => calls.push('charge');
  const run = (await load(node(`a\n${statement}`))).start({ functions: { charge, slow: () => new Promise(() => {}) } });
  run.next();
  assert.throws(() => run.next(), /gave a promise/);
  for (const how of ['jump', 'detour']) {
    const edited = await load(node(`a\n<<${how} New>>`) + node(statement, 'New'));
    const again = edited.resume(run.save(), { functions: { charge, slow: () => 5 } });
    assert.deepEqual([again.losses, play(again), calls], [[], ['6'], ['charge']], how);
  }
});

test.run();
