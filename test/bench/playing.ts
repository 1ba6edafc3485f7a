import assert from 'node:assert/strict';
import { Compiler } from 'inkjs/full';
import { compile } from 'spinneret';
import { importCode } from '../support.ts';
import { figure, inTurns, ratio, table, timed } from './measure.ts';
import { eventPlayer, inkPlayer, yarnBoundPlayer } from './players.ts';
import { asFile, asInk, asJavaScript, createStory, SHAPES } from './stories.ts';

function transcript(player) {
  const log = [];
  player(log);
  return log;
}

/** The same number of lines is played in each sample, so a small story's code is far hotter than a large one's. */
const LINES_PER_SAMPLE = 150_000;

async function rowsFor(shape, lines) {
  const nodes = createStory(shape, lines);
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

  // The interpreters take their turns apart: their garbage makes V8 drop the optimised code of all the others.
  const samplers = Object.entries(players).map(([name, player]) => [name, timed(player, LINES_PER_SAMPLE / lines)]);
  const times = {
    ...inTurns(Object.fromEntries(samplers), 15, 15),
    ...inTurns(
      { ink: timed(ink), yarnBound: () => timed(yarnBoundPlayer(text))() },
      lines > 1000 ? 5 : 31,
      lines > 1000 ? 1 : 30,
    ),
  };
  const perEvent = (name) => (times[name] * 1e6) / expected.length;
  return ['vnkit', 'yarn'].map((dialect) => ({
    story: `${shape}, ${dialect}`,
    Spinneret: perEvent(dialect),
    'by hand': perEvent('hand'),
    inkjs: perEvent('ink'),
    'yarn-bound': perEvent('yarnBound'),
    'time against hand': ratio(times[dialect], times.hand),
    'speed against inkjs': ratio(times.ink, times[dialect]),
    'speed against yarn-bound': ratio(times.yarnBound, times[dialect]),
  }));
}

for (const lines of [300, 15_000]) {
  const rows = [];
  for (const shape of Object.keys(SHAPES)) rows.push(...(await rowsFor(shape, lines)));
  table(`Playing ${figure(lines)} lines: nanoseconds an event`, rows);
}
