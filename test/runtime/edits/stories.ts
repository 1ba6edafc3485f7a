// A random story as a tree, and its text in each dialect.

export class Dice {
  private state: number;

  constructor(...seeds: number[]) {
    this.state = seeds.reduce((state, seed) => scramble(state + seed), 1);
  }

  below(limit: number): number {
    this.state = (this.state + 0x9e3779b9) >>> 0;
    return scramble(this.state) % limit;
  }

  between = (least: number, most: number) => least + this.below(most - least + 1);
  chance = (percent: number) => this.below(100) < percent;
  pick = <Item>(items: readonly Item[]): Item => items[this.below(items.length)];

  shuffled<Item>(items: readonly Item[]): Item[] {
    const left = [...items];
    return items.map(() => left.splice(this.below(left.length), 1)[0]);
  }
}

function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/**
 * What a variable is for; its name can change. `mood`, `laps` and `weather` steer the story. `ledger` shows the order of
 * its sets, and `coins` how often each of its sets ran.
 */
export type Role = 'mood' | 'laps' | 'weather' | 'ledger' | 'coins';

export type Condition =
  | { kind: 'constant'; value: boolean }
  | { kind: 'below' | 'above'; variable: Role; limit: number }
  | { kind: 'visited' | 'unvisited' | 'revisited'; node: number }
  | { kind: 'weather'; value: string };

/** `id` stays with a line or an option through every edit. */
export type Words = { id: number; text: string };
export type Line = Words & { kind: 'line'; shows?: Role };
export type Option = Words & { condition?: Condition; once?: boolean; body: Block };
export type Menu = { kind: 'menu'; id: number; options: Option[] };
export type Effect =
  | { kind: 'command'; text: string; shows?: Role }
  | { kind: 'add'; variable: Role; amount: number }
  | { kind: 'stir'; variable: 'mood' | 'ledger'; amount: number }
  | { kind: 'weather'; value: string };
export type Statement =
  | Line
  | Menu
  | Effect
  | { kind: 'group'; options: Option[] }
  | { kind: 'if' | 'once'; branches: { condition?: Condition; body: Block }[] }
  | { kind: 'jump' | 'detour'; node: number }
  | { kind: 'return' };
export type Block = Statement[];

/** Statements refer to a node by its `id`, so a renaming touches only the node. */
export type StoryNode = { id: number; title: string; was?: string; isDetour: boolean; body: Block };
export type Variable = { role: Role; name: string; was?: { name: string; note: 'on' | 'above' } };
export type Style = { dialect: 'vnkit' | 'yarn'; tagged: boolean };
export type Tree = Style & { nodes: StoryNode[]; variables: Variable[]; weathers: string[]; lastId: number };

/** Powers of a base that no count reaches, so that the sum tells how often each was added. */
export const COIN_BASE = 1000;
export const COIN_AMOUNTS = [1, COIN_BASE, COIN_BASE ** 2];
export const COMMANDS = ['give lamp', 'give rope', 'shake', 'play_sound bell'];

const ROAD_TITLES = ['Start', 'Market', 'Bridge', 'Tower'];
const DETOUR_TITLES = ['Shop', 'Gossip'];
const WEATHERS = ['Sun', 'Rain', 'Fog'];
const STOCK_LINES = ['Guard: Move along.', 'Time passes.', 'Mara: I see.'];
const OPTION_TEXTS = ['Yes please', 'Not today', 'Ask about the road', 'Walk away', 'Keep silent', 'Offer a trade'];
const SUBJECTS = ['The miller', 'A stray dog', 'Your sister', 'The old priest', 'Some pedlar', 'Nobody', 'A child'];
const VERBS = ['watches', 'forgets', 'points at', 'walks past', 'asks about', 'dreams of', 'curses'];
const OBJECTS = ['the river', 'an empty cart', 'your boots', 'the north gate', 'a broken wheel', 'last winter'];

export const newId = (tree: Tree) => ++tree.lastId;

export function randomLine(tree: Tree, dice: Dice): Line {
  const id = newId(tree);
  if (dice.chance(35)) return { kind: 'line', id, text: dice.pick(STOCK_LINES) };
  const text = `${dice.pick(SUBJECTS)} ${dice.pick(VERBS)} ${dice.pick(OBJECTS)}.`;
  return { kind: 'line', id, text, shows: dice.chance(10) ? 'mood' : undefined };
}

export function branchesOf(statement: Statement): { condition?: Condition; body: Block }[] {
  if ('options' in statement) return statement.options;
  return 'branches' in statement ? statement.branches : [];
}

export const blocksOf = (statement: Statement): Block[] => branchesOf(statement).map(({ body }) => body);

/** This block and every block inside it. */
export const blocksIn = (block: Block): Block[] => [block, ...block.flatMap(blocksOf).flatMap(blocksIn)];
export const statementsIn = (block: Block): Statement[] => blocksIn(block).flat();

/** Road nodes jump onwards, or back while `laps` allows; detour nodes only detour onwards. So every story ends. */
export function randomTree(dice: Dice, style: Style): Tree {
  const isYarn = style.dialect === 'yarn';
  const roles: Role[] = ['mood', 'laps', 'ledger', 'coins', ...(isYarn ? ['weather' as const] : [])];
  const titles = [...ROAD_TITLES.slice(0, dice.between(2, 4)), ...DETOUR_TITLES.slice(0, dice.between(1, 2))];
  const tree: Tree = {
    ...style,
    nodes: titles.map((title, id) => ({ id, title, isDetour: DETOUR_TITLES.includes(title), body: [] })),
    variables: roles.map((role) => ({ role, name: role })),
    weathers: [...WEATHERS],
    lastId: titles.length,
  };
  for (const node of tree.nodes) node.body = randomBody(tree, node, dice);
  return tree;
}

function randomBody(tree: Tree, node: StoryNode, dice: Dice): Block {
  const isYarn = tree.dialect === 'yarn';
  const others = tree.nodes.filter((other) => other !== node);
  const roads = tree.nodes.filter(({ isDetour }) => !isDetour);
  const onwards = roads.filter(({ id }) => id > node.id);
  const detours = tree.nodes.filter(({ id, isDetour }) => isDetour && id > node.id);
  const several = <Item>(least: number, most: number, make: () => Item) =>
    Array.from({ length: dice.between(least, most) }, make);

  function condition(): Condition {
    if (isYarn && dice.chance(30)) return { kind: 'weather', value: dice.pick(WEATHERS) };
    if (dice.chance(50)) return { kind: dice.pick(['below', 'above']), variable: 'mood', limit: dice.between(2, 4) };
    return { kind: dice.pick(['visited', 'unvisited', 'revisited']), node: dice.pick(others).id };
  }
  const maybeCondition = (percent: number) => (dice.chance(percent) ? condition() : undefined);

  function effect(): Effect {
    if (isYarn && dice.chance(12)) return { kind: 'weather', value: dice.pick(WEATHERS) };
    if (dice.chance(40))
      return { kind: 'command', text: dice.pick(COMMANDS), shows: dice.chance(10) ? 'ledger' : undefined };
    if (dice.chance(30)) return { kind: 'add', variable: 'coins', amount: dice.pick(COIN_AMOUNTS) };
    return { kind: 'stir', variable: dice.chance(35) ? 'mood' : 'ledger', amount: dice.between(1, 2) };
  }

  function copyOf(body: Block): Block {
    const copy = structuredClone(body);
    for (const statement of statementsIn(copy))
      for (const part of [statement, ...('options' in statement ? statement.options : [])])
        if ('id' in part) part.id = newId(tree);
    return copy;
  }

  function menu(depth: number): Menu {
    const options: Option[] = [];
    for (const text of dice.shuffled(OPTION_TEXTS).slice(0, dice.between(2, 3))) {
      // One option is always open, so the player is never stuck.
      const isFirst = options.length === 0;
      const body = !isFirst && dice.chance(30) ? copyOf(dice.pick(options).body) : inner(depth);
      const guards = isFirst ? {} : { condition: maybeCondition(25), once: dice.chance(30) };
      options.push({ id: newId(tree), text, body, ...guards });
    }
    return { kind: 'menu', id: newId(tree), options: dice.shuffled(options) };
  }

  function compound(depth: number): Statement {
    const otherwise = (percent: number) => (dice.chance(percent) ? [{ body: inner(depth) }] : []);
    if (isYarn && dice.chance(18)) {
      const member = () => {
        const { id, text } = randomLine(tree, dice);
        return { id, text, condition: maybeCondition(20), body: several(0, 2, simple) };
      };
      return { kind: 'group', options: several(2, 3, member) };
    }
    if (dice.chance(45)) return menu(depth);
    if (dice.chance(40))
      return { kind: 'once', branches: [{ condition: maybeCondition(20), body: inner(depth) }, ...otherwise(30)] };
    const branches = several(1, 2, () => ({ condition: condition(), body: inner(depth) }));
    return { kind: 'if', branches: [...branches, ...otherwise(50)] };
  }

  function simple(): Statement {
    if (detours.length > 0 && dice.chance(12)) return { kind: 'detour', node: dice.pick(detours).id };
    return dice.chance(52) ? randomLine(tree, dice) : effect();
  }

  const statement = (depth: number) => (dice.chance([28, 14, 0][depth]) ? compound(depth) : simple());

  function inner(depth: number): Block {
    const body = several(1, 3, () => statement(depth + 1));
    if (!dice.chance(7)) return body;
    if (node.isDetour) return [...body, { kind: 'return' }];
    return onwards.length > 0 ? [...body, { kind: 'jump', node: dice.pick(onwards).id }] : body;
  }

  const body = [randomLine(tree, dice), ...several(2, node.isDetour ? 4 : 6, () => statement(0))];
  if (dice.chance(50)) body.unshift(effect());
  if (node.isDetour) return body;
  if (dice.chance(onwards.length > 0 ? 30 : 80)) {
    const again: Block = [
      { kind: 'add', variable: 'laps', amount: 1 },
      { kind: 'jump', node: dice.pick(roads.filter(({ id }) => id <= node.id)).id },
    ];
    const condition: Condition = { kind: 'below', variable: 'laps', limit: dice.between(1, 2) };
    body.push({ kind: 'if', branches: [{ condition, body: again }] });
  }
  if (onwards.length > 0) body.push({ kind: 'jump', node: onwards[0].id });
  return body;
}

/** Each option has the tags `#menu:ID` and `#option:ID`, by which the simulated player knows it. */
export function print(tree: Tree): string {
  const isYarn = tree.dialect === 'yarn';
  const spelled = (name: string) => (isYarn ? `$${name}` : name);
  const variable = (wanted: Role) => spelled(tree.variables.filter(({ role }) => role === wanted)[0].name);
  const title = (wanted: number) => tree.nodes.filter(({ id }) => id === wanted)[0].title;
  const shown = (role?: Role) => (role ? ` ${isYarn ? `{${variable(role)}}` : `$(${variable(role)})`}` : '');
  const lineTag = ({ id }: Words) => (tree.tagged ? ` #line:l${id}` : '');
  const indented = (body: Block) => block(body).map((line) => line && `    ${line}`);

  function test(condition: Condition): string {
    switch (condition.kind) {
      case 'constant':
        return String(condition.value);
      case 'below':
        return `${variable(condition.variable)} < ${condition.limit}`;
      case 'above':
        return `${variable(condition.variable)} > ${condition.limit}`;
      case 'visited':
        return `visited("${title(condition.node)}")`;
      case 'unvisited':
        return `not visited("${title(condition.node)}")`;
      case 'revisited':
        return `visited_count("${title(condition.node)}") > 1`;
      case 'weather':
        return `${variable('weather')} == Weather.${condition.value}`;
    }
  }

  function guard({ once, condition }: { once?: boolean; condition?: Condition }): string {
    const words = [once && 'once', condition && `if ${test(condition)}`].filter(Boolean);
    return words.length > 0 ? `<<${words.join(' ')}>>` : '';
  }

  function lines(statement: Statement): string[] {
    switch (statement.kind) {
      case 'line':
        return [statement.text + shown(statement.shows) + lineTag(statement)];
      case 'command':
        return [`<<${statement.text}${shown(statement.shows)}>>`];
      case 'add':
        return [`<<set ${variable(statement.variable)} += ${statement.amount}>>`];
      case 'stir': {
        const name = variable(statement.variable);
        const stirred = `(${name} * 3 + ${statement.amount})`;
        const modulus = statement.variable === 'mood' ? 7 : 99991;
        const reduction = isYarn ? `% ${modulus}` : `- floor(${stirred} / ${modulus}) * ${modulus}`;
        return [`<<set ${name} = ${stirred} ${reduction}>>`];
      }
      case 'weather':
        return [`<<set ${variable('weather')} = Weather.${statement.value}>>`];
      case 'jump':
      case 'detour':
        return [`<<${statement.kind} ${title(statement.node)}>>`];
      case 'return':
        return ['<<return>>'];
      case 'menu':
      case 'group':
        return statement.options.flatMap((option) => {
          const words = `${option.text} ${guard(option)}`.trim() + lineTag(option);
          const head =
            statement.kind === 'menu' ? `-> ${words} #menu:${statement.id} #option:${option.id}` : `=> ${words}`;
          return [head, ...indented(option.body)];
        });
      case 'if':
      case 'once': {
        const branches = statement.branches.flatMap(({ condition, body }, index) => {
          const later = condition ? `<<elseif ${test(condition)}>>` : '<<else>>';
          return [index === 0 ? guard({ once: statement.kind === 'once', condition }) : later, ...indented(body)];
        });
        return [...branches, `<<end${statement.kind}>>`];
      }
    }
  }

  function block(body: Block): string[] {
    return body.flatMap((statement, index) => {
      const wouldMerge = 'options' in statement && body[index - 1]?.kind === statement.kind;
      return wouldMerge ? ['', ...lines(statement)] : lines(statement);
    });
  }

  function declaration({ role, name, was }: Variable): string[] {
    const text = `<<declare ${spelled(name)} = ${role === 'weather' ? `Weather.${WEATHERS[0]}` : 0}>>`;
    if (!was) return [text];
    const note = `// spinneret-was ${spelled(was.name)}`;
    return was.note === 'on' ? [`${text} ${note}`] : [note, text];
  }

  const declarations = tree.variables.flatMap(declaration);
  const enumeration = ['<<enum Weather>>', ...tree.weathers.map((name) => `    <<case ${name}>>`), '<<endenum>>'];
  const nodes = tree.nodes.flatMap((node, index) => [
    `title: ${node.title}`,
    ...(node.was ? [`was: ${node.was}`] : []),
    '---',
    ...(isYarn && index === 0 ? [...enumeration, ...declarations] : []),
    ...block(node.body),
    '===',
    '',
  ]);
  return [...(isYarn ? [] : [...declarations, '']), ...nodes].join('\n');
}
