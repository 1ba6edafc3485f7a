// Counts the saves that go wrong after each kind of edit: `tsx test/runtime/edits/report.ts [stories] [first seed] [kind or standard] [--show]`.
import { parseArgs } from 'node:util';
import { KINDS } from './edits.ts';
import { describe, type Result, STYLES, smallest, total, trials } from './trial.ts';

const { values, positionals } = parseArgs({ options: { show: { type: 'boolean' } }, allowPositionals: true });
const [stories = '40', firstSeed = '1', wanted] = positionals;
const kinds = KINDS.filter(({ name, standard }) => wanted === undefined || name === wanted || standard === wanted);
if (kinds.length === 0 || !/^\d+$/.test(stories) || !/^\d+$/.test(firstSeed)) {
  console.error('Usage: tsx test/runtime/edits/report.ts [stories] [first seed] [kind or standard] [--show]');
  console.error(`Kinds: ${KINDS.map(({ name }) => name).join(', ')}`);
  process.exit(2);
}

const results = await trials(Number(stories), Number(firstSeed), kinds);

function wrongOfAll(part: Result[]): string {
  const { saves, failures } = total(part);
  return saves === 0 ? '-' : `${failures.length}/${saves}`;
}

const row = (label: string, cells: string[]) => label.padEnd(23) + cells.map((cell) => cell.padStart(14)).join('');

const styleNames = STYLES.map(
  ({ dialect, tagged }) => (dialect === 'yarn' ? 'Yarn' : '.story') + (tagged ? '+tags' : ''),
);
console.log(row('wrong/saves', [...styleNames, 'all', 'wrong', 'excused', 'needless loss']));
for (const kind of kinds) {
  const ofKind = results.filter((result) => result.kind === kind);
  const { saves, excused, alarms, failures } = total(ofKind);
  const byStyle = STYLES.map((style) => wrongOfAll(ofKind.filter((result) => result.style === style)));
  const share = saves === 0 ? '-' : `${((100 * failures.length) / saves).toFixed(2)}%`;
  console.log(
    row(kind.name, [
      ...byStyle,
      wrongOfAll(ofKind),
      share,
      ...(kind.standard === 'exact' ? ['-', `${alarms}`] : [`${excused}`, '-']),
    ]),
  );
}

const { failures } = total(results);
if (values.show && failures.length > 0) {
  const failure = smallest(failures);
  const kind = results.find((result) => result.failures.includes(failure))?.kind;
  console.log(`\nThe smallest failing case, of the kind ${kind?.name}:\n${describe(failure)}`);
}
