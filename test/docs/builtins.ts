// docs/builtins.md, made from the dialects' own rows. `npm run docs` writes it, and docs.test.ts keeps it current.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SX_RULES } from '../../dist/lib/dialects/danmakufu/sx/rules.js';
import { LANGUAGES } from '../../dist/lib/dialects/index.js';
import { describeParams } from '../../dist/lib/expression/apply.js';

const cell = (text) => text.replaceAll('|', '\\|');
const code = (text) => `\`${text}\``;
const table = (columns, rows) =>
  [columns, columns.map(() => '---'), ...rows].map((row) => `| ${row.map(cell).join(' | ')} |`).join('\n');
const unique = (items) => [...new Set(items)];

function section({ name, dialect: { grammar, builtins } }) {
  const powers = unique(grammar.operators.map(({ power }) => power)).sort((a, b) => a - b);
  const operators = grammar.operators
    .toSorted((a, b) => a.power - b.power)
    .map(({ symbols, position, power, associativity, help }) => [
      String(powers.indexOf(power) + 1),
      symbols.map(code).join(' '),
      [symbols.length > 0 ? position : '', { right: 'from the right', none: 'does not chain' }[associativity]]
        .filter(Boolean)
        .join(', '),
      help,
    ]);
  const functions = [...builtins.values()].map(({ name, forms = [], help }) => [
    unique(forms.map((form) => code(name + describeParams(form)))).join('<br>') || code(name),
    help,
  ]);
  return [
    `## ${name}`,
    table(['level', 'operator', 'position', 'meaning'], operators),
    table(['function', 'meaning'], functions),
  ].join('\n\n');
}

export const page = `# Operators and built-ins

A higher level binds tighter. Each \`T\` in a function stands for one and the same type. NVSE's commands are called without the brackets. This page is written by \`npm run docs\`.

${[...LANGUAGES, { name: 'ph3sx', dialect: SX_RULES.ph3sx().dialect }].map(section).join('\n\n')}
`;

if (process.argv[1] === import.meta.filename) writeFileSync(join(import.meta.dirname, '../../docs/builtins.md'), page);
