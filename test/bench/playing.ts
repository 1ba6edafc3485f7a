import assert from 'node:assert/strict';
import { Compiler } from 'inkjs/full';
import { compile } from 'spinneret';
import { importCode } from '../support.ts';
import { inTurns, ratio, table, timed } from './measure.ts';
import { eventPlayer, inkPlayer, yarnBoundPlayer } from './players.ts';
import { asFile, asInk, asJavaScript, createStory, SHAPES } from './stories.ts';

function transcript(player) {
  const log = [];
  player(log);
  return log;
}

const rows = [];
for (const shape of Object.keys(SHAPES)) {
  const nodes = createStory(shape, 15_000);
  const compiled = async (dialect) => eventPlayer(await importCode(compile([asFile(nodes, dialect)]).code));
  const players = {
    vnkit: await compiled('vnkit'),
    yarn: await compiled('yarn'),
    hand: eventPlayer(await importCode(asJavaScript(nodes))),
  };
  const ink = inkPlayer(new Compiler(asInk(nodes)).Compile());
  const { text } = asFile(nodes, 'yarn');

  const expected = transcript(ink);
  for (const player of [...Object.values(players), yarnBoundPlayer(text)])
    assert.deepEqual(transcript(player), expected);

  const samplers = Object.fromEntries(Object.entries(players).map(([name, player]) => [name, timed(player, 10)]));
  const times = inTurns({ ...samplers, ink: timed(ink), yarnBound: () => timed(yarnBoundPlayer(text))() }, 7, 2);
  const perEvent = (name) => (times[name] * 1e6) / expected.length;
  for (const dialect of ['vnkit', 'yarn']) {
    rows.push({
      story: `${shape}, ${dialect}`,
      Spinneret: perEvent(dialect),
      'by hand': perEvent('hand'),
      inkjs: perEvent('ink'),
      'yarn-bound': perEvent('yarnBound'),
      'time against hand': ratio(times[dialect], times.hand),
      'speed against inkjs': ratio(times.ink, times[dialect]),
      'speed against yarn-bound': ratio(times.yarnBound, times[dialect]),
    });
  }
}
table('Playing 15,000 lines: nanoseconds an event', rows);
