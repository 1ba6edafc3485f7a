import assert from 'node:assert/strict';
import { compileExpression as filtrex } from 'filtrex';
import { compileExpression } from 'spinneret';
import subscript from 'subscript';
import { inTurns, ratio, table, timed } from './measure.ts';

const EXPRESSIONS = {
  arithmetic: { vnkit: '(gold + bonus * 2) / (level + 1) - 3', javascript: '(gold + bonus * 2) / (level + 1) - 3' },
  condition: {
    vnkit: 'gold >= 10 and level < 8 or not bonus > 2',
    javascript: 'gold >= 10 && level < 8 || !(bonus > 2)',
    filtrex: 'gold >= 10 and level < 8 or not (bonus > 2)',
  },
  'field and string': {
    vnkit: 'hero.wit * 2 + level > gold and name = "Ida"',
    javascript: 'hero.wit * 2 + level > gold && name == "Ida"',
    filtrex: '(wit of hero) * 2 + level > gold and name == "Ida"',
  },
};

const inputs = Array.from({ length: 1024 }, (_, index) => ({
  gold: index % 23,
  bonus: index % 5,
  level: index % 11,
  name: index % 3 ? 'Ida' : 'Bo',
  hero: { wit: index % 7 },
}));

/** A loop of its own for each function, so that each is called as a game would call it: from a site that sees only it. */
const looping = (check) =>
  new Function(
    'check',
    'inputs',
    `return () => { let total = 0; for (let i = 0; i < inputs.length; i++) total += +check(inputs[i]); return total; } // ${Math.random()}`,
  )(check, inputs);

const rows = Object.entries(EXPRESSIONS).map(([name, source]) => {
  const checks = {
    spinneret: compileExpression(source.vnkit),
    hand: new Function(`return (v) => ${source.javascript.replace(/(?<![.\w"])[a-z]+/g, 'v.$&')}`)(),
    subscript: subscript(source.javascript),
    filtrex: filtrex(source.filtrex ?? source.javascript),
  };
  for (const check of Object.values(checks))
    assert.deepEqual(
      inputs.map((input) => check(input)),
      inputs.map(checks.hand),
    );
  const times = inTurns(
    Object.fromEntries(Object.entries(checks).map(([peer, check]) => [peer, timed(looping(check), 200)])),
    15,
    3,
  );
  const perCall = (peer) => (times[peer] * 1e6) / inputs.length;
  return {
    expression: name,
    Spinneret: perCall('spinneret'),
    'by hand': perCall('hand'),
    subscript: perCall('subscript'),
    filtrex: perCall('filtrex'),
    'time against hand': ratio(times.spinneret, times.hand),
    'speed against subscript': ratio(times.subscript, times.spinneret),
    'speed against filtrex': ratio(times.filtrex, times.spinneret),
  };
});
table('A compiled expression: nanoseconds a call', rows);
