import { execFileSync } from 'node:child_process';

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** The median of what each sampler gives. They take turns, so that a busy moment slows all alike. */
export function inTurns(samplers, rounds, warmUps = 0) {
  const samples = Object.keys(samplers).map((name) => [name, []]);
  for (let round = -warmUps; round < rounds; round++) {
    for (const [name, taken] of samples) {
      const sample = samplers[name]();
      if (round >= 0) taken.push(sample);
    }
  }
  return Object.fromEntries(samples.map(([name, taken]) => [name, median(taken)]));
}

/** A sampler of the milliseconds that `work` takes, as the mean of `repeats` calls. */
export const timed =
  (work, repeats = 1) =>
  () => {
    const start = performance.now();
    for (let count = 0; count < repeats; count++) work();
    return (performance.now() - start) / repeats;
  };

/** Runs a module in a new process, and gives the JSON that it prints. */
export const inNewProcess = (cwd, code, ...flags) =>
  JSON.parse(execFileSync(process.execPath, [...flags, '--input-type=module', '-e', code], { cwd, encoding: 'utf8' }));

export const figure = (number) =>
  number >= 100 ? Math.round(number).toLocaleString('en') : number.toPrecision(number >= 10 ? 3 : 2);

export const ratio = (a, b) => `${figure(a / b)}x`;

/** Prints rows of like objects as a Markdown table. */
export function table(title, rows) {
  const columns = Object.keys(rows[0]);
  const line = (cells) => `| ${cells.join(' | ')} |`;
  const body = rows.map((row) =>
    line(columns.map((column) => (typeof row[column] === 'number' ? figure(row[column]) : row[column]))),
  );
  console.log(['', `## ${title}`, '', line(columns), line(columns.map(() => '---')), ...body].join('\n'));
}
