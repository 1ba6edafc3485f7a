// Runs every *.test.ts in a folder below test/, or in test/ itself: `tsx test/run.ts [folder] [part of a file name]`.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

const [first = '', second = ''] = process.argv.slice(2);
const isTest = (file) => file.endsWith('.test.ts');
const named = join(import.meta.dirname, first);
const isFolder = first !== '' && existsSync(named) && statSync(named).isDirectory() && readdirSync(named).some(isTest);
const folder = join(import.meta.dirname, isFolder ? first : '');
const wanted = isFolder ? second : first;

/** So that a file that hangs fails by name. */
const LONGEST_FILE_MS = 600_000;

const waiting = readdirSync(folder).filter((file) => isTest(file) && file.includes(wanted));
let passed = 0;
let failed = 0;

async function runFile(name) {
  const options = { env: { ...process.env, NO_COLOR: '1' }, timeout: LONGEST_FILE_MS, maxBuffer: 1 << 28 };
  const [error, stdout, stderr] = await new Promise((done) =>
    execFile(process.execPath, ['--import', 'tsx', join(folder, name)], options, (...result) => done(result)),
  );
  const count = (label) => Number(new RegExp(`${label}:\\s+(\\d+)`).exec(stdout)?.[1] ?? 0);
  // uvu is content with a file that never calls `test.run()`; here, a file that ran nothing fails.
  const ok = !error && count('Total') > 0 && count('Passed') === count('Total');
  passed += count('Passed');
  if (!ok) failed += Math.max(1, count('Total') - count('Passed'));
  const cause = error?.killed ? ': it did not end' : count('Total') ? '' : ': it ran no test';
  console.log(ok ? `ok   ${name} (${count('Passed')})` : `FAIL ${name}${cause}\n${stdout}${stderr}`);
}

// The folders' tests start browsers and installs, which already use every core.
const workers = Array.from({ length: isFolder ? 1 : Math.min(availableParallelism(), 4) }, async () => {
  while (waiting.length > 0) await runFile(waiting.shift());
});
await Promise.all(workers);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
