// Runs the property tests over and over with new seeds: `npm run fuzz -- [minutes]`.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const minutes = Number(process.argv[2] ?? 10);
const RUNS_PER_ROUND = 300;

const deadline = Date.now() + minutes * 60_000;
let rounds = 0;
do {
  const seed = Math.floor(Math.random() * 2 ** 31);
  const env = { ...process.env, FUZZ_SEED: String(seed), FUZZ_RUNS: String(RUNS_PER_ROUND) };
  const { status, stdout } = spawnSync(
    process.execPath,
    ['--import', 'tsx', join(import.meta.dirname, '../run.ts'), '.property.'],
    { env, encoding: 'utf8' },
  );
  console.log(`seed ${seed}: ${status === 0 ? stdout.trim().split('\n').at(-1) : `\n${stdout}`}`);
  if (status !== 0) {
    console.log(`Repeat it with: FUZZ_SEED=${seed} FUZZ_RUNS=${RUNS_PER_ROUND} npm test -- .property.`);
    process.exit(1);
  }
  rounds++;
} while (Date.now() < deadline);
console.log(`${rounds} rounds of ${RUNS_PER_ROUND} cases for each property found nothing.`);
