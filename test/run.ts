// Runs every *.test.ts in a folder below test/, or in test/ itself: `tsx test/run.ts [folder] [part of a file name]`.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

const [first = '', second = ''] = process.argv.slice(2);
const isFolder = first !== '' && existsSync(join(import.meta.dirname, first));
const folder = join(import.meta.dirname, isFolder ? first : '');
const wanted = isFolder ? second : first;

let passed = 0;
let failed = 0;
for (const name of readdirSync(folder).filter((file) => file.endsWith('.test.ts') && file.includes(wanted))) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', 'tsx', join(folder, name)], {
    encoding: 'utf8',
    env: { ...process.env, NO_COLOR: '1' },
  });
  const count = (label) => Number(new RegExp(`${label}:\\s+(\\d+)`).exec(stdout)?.[1] ?? 0);
  // uvu is content with a file that never calls `test.run()`; here, a file that ran nothing fails.
  const ok = status === 0 && count('Total') > 0 && count('Passed') === count('Total');
  passed += count('Passed');
  if (!ok) failed += Math.max(1, count('Total') - count('Passed'));
  console.log(
    ok
      ? `ok   ${name} (${count('Passed')})`
      : `FAIL ${name}${count('Total') ? '' : ': it ran no test'}\n${stdout}${stderr}`,
  );
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
