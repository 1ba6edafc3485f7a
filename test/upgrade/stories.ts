// Random stories in the manner of the old engines: loose types, blank lines and comments anywhere.
import { dice } from './support.ts';

const WORDS = {
  'yarn-bound': [
    'Old Man: hello',
    'Ann: [b]so[/b] be it',
    'a[pause/] b [pause/] c',
    'ah[pause/] b',
    '[sighs] well',
    'a \\# b \\q c',
    '=> arrow',
    'at 12:30',
    '[plural value={$n} one="% cat" other="% cats"/]',
    '{$s or "nobody"}',
    '{"n=" + $n + $b}',
  ],
  yarn1: [
    'Ann: hello',
    'C:\\games',
    '=> arrow',
    'a ] b',
    '[plural {$n} one="% cat" other="% cats"]',
    '{"n=" + $n + $b}',
  ],
};

export function randomStory(seed, from) {
  const roll = dice(seed);
  const any = (...choices) => choices[roll(choices.length)];
  const some = (most, make) => Array.from({ length: 1 + roll(most) }, make).flat();
  const number = (depth) =>
    depth === 0
      ? any('$n', '$m', '1', '2', '3')
      : any(number(0), `${number(depth - 1)} ${any('+', '-', '*')} ${number(0)}`, `(${number(0)} % ${any(2, 3)})`);
  const condition = (depth) => {
    if (depth === 0)
      return any(
        '$b',
        '$n',
        '$s',
        `${number(1)} ${any('>', 'lte', 'is', '!=')} ${number(0)}`,
        '$s == "x"',
        '$b is true',
      );
    const [left, right] = [condition(depth - 1), condition(roll(depth))];
    return any(left, `not ${any('$b', '$n', `(${left})`)}`, `${left} ${any('and', 'or', '&&', '||')} ${right}`);
  };
  let count = 0;
  const words = () => `${any(...WORDS[from], 'plain', '{$b}', `{${number(1)}}`)} ${count++}`;
  const title = () => any('A', 'B', 'C');
  const indented = (lines, by = any('  ', '    ')) => lines.map((line) => line && by + line);
  const option = (depth) => [
    `-> ${words()}${any('', '', ` <<if ${condition(1)}>>`)}`,
    ...indented([words(), ...(depth > 0 ? block(depth - 1) : [])]),
    ...any([], [], ['']),
  ];
  const statement = (depth) =>
    any(
      () => words(),
      () => any('', '// a comment', `<<wave {${number(0)}}>>`),
      () => `<<set ${any(`$n to (${number(1)} % 5)`, '$m = $m + 1', '$b to not $b', `$s to ${any('"x"', '""')}`)}>>`,
      () => (from === 'yarn1' ? `[[${words().replace(']', '')}|${title()}]]`.replace(/"\s*(?=\d+\|)/, '"] ') : words()),
      () => (roll(3) > 0 ? words() : from === 'yarn1' ? `[[${title()}]]` : `<<jump ${title()}>>`),
      () => (depth === 0 ? words() : some(3, () => option(depth - 1))),
      () =>
        depth === 0
          ? words()
          : [
              ...[
                `<<if ${condition(2)}>>`,
                ...any([], [`<<elseif ${condition(1)}>>`]),
                ...any([], ['<<else>>']),
              ].flatMap((head) => [head, ...indented([words(), ...block(depth - 1)], '    ')]),
              '<<endif>>',
            ],
    )();
  const block = (depth) => some(4, () => statement(depth));
  const first = ['<<set $n to 1>>', '<<set $m to 0>>', '<<set $b to false>>', '<<set $s to "">>'];
  return ['Start', 'A', 'B', 'C']
    .flatMap((name) => [
      `title: ${name}`,
      '---',
      ...(name === 'Start' ? first : []),
      `In ${name}`,
      ...block(3),
      '===',
      '',
    ])
    .join('\n');
}
