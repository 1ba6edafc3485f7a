// What a writer does to a released story. Each edit changes the tree in place, or leaves it if there is nothing to edit.
import {
  type Block,
  blocksIn,
  blocksOf,
  branchesOf,
  COIN_AMOUNTS,
  COMMANDS,
  type Condition,
  type Dice,
  type Effect,
  type Line,
  newId,
  randomLine,
  type Statement,
  type StoryNode,
  statementsIn,
  type Tree,
  type Words,
} from './stories.ts';

type Edit = (tree: Tree, dice: Dice) => void;

const NEW_WORDS = 'amber bells carry distant echoes from grey hills into low meadows under quiet stars'.split(' ');

const everyBlock = (tree: Tree) => tree.nodes.flatMap(({ body }) => blocksIn(body));
const isLine = (statement: Statement): statement is Line => statement.kind === 'line';
const some = <Item>(items: Item[], dice: Dice) => dice.shuffled(items).slice(0, dice.between(1, 4));

const find = <Found extends Statement>(tree: Tree, test: (statement: Statement) => statement is Found) =>
  everyBlock(tree).flatMap((block) => block.filter(test).map((statement) => ({ block, statement })));

function replace(block: Block, statement: Statement, ...replacements: Statement[]) {
  block.splice(block.indexOf(statement), 1, ...replacements);
}

/** Anywhere but after the jump or return that ends the block. */
function insert(block: Block, statement: Statement, dice: Dice) {
  const leaves = ['jump', 'return'].includes(block.at(-1)?.kind ?? '');
  block.splice(dice.between(0, block.length - Number(leaves)), 0, statement);
}

const wordsIn = ({ body }: StoryNode): Words[] =>
  statementsIn(body).flatMap<Words>((statement) => {
    if (isLine(statement)) return [statement];
    return 'options' in statement ? statement.options : [];
  });

const makeTypos: Edit = (tree, dice) => {
  for (const words of tree.nodes.flatMap(wordsIn).filter(() => dice.chance(25))) {
    const { index, 0: letter } = dice.pick([...words.text.matchAll(/[a-z]/g)]);
    words.text = words.text.slice(0, index) + dice.pick(['', letter + letter]) + words.text.slice(index + 1);
  }
};

const rewordNode: Edit = (tree, dice) => {
  for (const words of wordsIn(dice.pick(tree.nodes)))
    words.text = dice.shuffled(NEW_WORDS).slice(0, dice.between(3, 5)).join(' ');
};

const wrapLines: Edit = (tree, dice) => {
  for (const { block, statement } of some(find(tree, isLine), dice)) {
    const value = dice.chance(50);
    const condition: Condition = dice.chance(50)
      ? { kind: 'constant', value }
      : { kind: value ? 'below' : 'above', variable: 'laps', limit: 9 };
    replace(block, statement, { kind: 'if', branches: [{ condition, body: [statement] }] });
  }
};

const insertLines: Edit = (tree, dice) => {
  for (const block of some(everyBlock(tree), dice))
    for (let left = dice.between(1, 3); left > 0; left--) insert(block, randomLine(tree, dice), dice);
};

const deleteLines: Edit = (tree, dice) => {
  for (const { block, statement } of some(find(tree, isLine), dice)) replace(block, statement);
};

const reorderOptions: Edit = (tree, dice) => {
  const menus = find(tree, (statement) => statement.kind === 'menu');
  for (const { statement: menu } of some(menus, dice)) {
    const [first, ...others] = menu.options;
    menu.options = dice.shuffled(others);
    menu.options.splice(dice.between(1, others.length), 0, first);
  }
};

const moveLines: Edit = (tree, dice) => {
  for (const { block, statement } of some(find(tree, isLine), dice)) {
    const [ofItsNode] = tree.nodes.map(({ body }) => blocksIn(body)).filter((blocks) => blocks.includes(block));
    replace(block, statement);
    insert(dice.pick(dice.pick([[block], [block], ofItsNode, everyBlock(tree)])), statement, dice);
  }
};

/** Whether playing this block can ask if `node` has been visited. */
function asksAbout(node: StoryNode, block: Block, tree: Tree): boolean {
  return statementsIn(block).some((statement) => {
    if (statement.kind === 'detour')
      return tree.nodes.some(({ id, body }) => id === statement.node && asksAbout(node, body, tree));
    return branchesOf(statement).some(
      ({ condition }) => condition && 'node' in condition && condition.node === node.id,
    );
  });
}

/** The new jump would end a detour, and makes the node visited sooner; so it goes only where neither matters. */
function split(tree: Tree, dice: Dice, nodes: StoryNode[], title: string): StoryNode | undefined {
  const cuts = nodes
    .filter(({ isDetour }) => !isDetour)
    .flatMap((node) => node.body.map((_, at) => ({ node, at })))
    .filter(({ node, at }) => at > 0 && node.body[at].kind !== 'jump' && !asksAbout(node, node.body.slice(at), tree));
  if (cuts.length === 0) return;
  const { node, at } = dice.pick(cuts);
  const id = newId(tree);
  const body = node.body.splice(at, node.body.length, { kind: 'jump', node: id });
  const half = { id, title, isDetour: false, body };
  tree.nodes.splice(tree.nodes.indexOf(node) + 1, 0, half);
  return half;
}

const splitNode: Edit = (tree, dice) => {
  split(tree, dice, tree.nodes, 'Afterwards');
};

/** The middle part starts with a new line, and may have nothing else. */
const splitInThree: Edit = (tree, dice) => {
  const middle = split(tree, dice, tree.nodes, 'Meanwhile');
  middle?.body.unshift(randomLine(tree, dice));
  if (middle) split(tree, dice, [middle], 'Afterwards');
};

const extractDetour: Edit = (tree, dice) => {
  const block = dice.pick(everyBlock(tree));
  const start = dice.below(block.length || 1);
  const body = block.slice(start, start + dice.between(1, 3));
  if (body.length === 0 || statementsIn(body).some(({ kind }) => kind === 'jump' || kind === 'return')) return;
  const id = newId(tree);
  block.splice(start, body.length, { kind: 'detour', node: id });
  tree.nodes.push({ id, title: 'Aside', isDetour: true, body });
};

const addEnumCase: Edit = (tree) => {
  tree.weathers.unshift('Snow');
};

const renameNode =
  ({ noted }: { noted: boolean }): Edit =>
  (tree, dice) => {
    const node = dice.pick(tree.nodes);
    if (noted) node.was = node.title;
    node.title = 'Crossroads';
  };

const renameVariable =
  ({ noted }: { noted: boolean }): Edit =>
  (tree, dice) => {
    const variable = dice.pick(tree.variables);
    if (noted) variable.was = { name: variable.name, note: dice.pick(['on', 'above']) };
    variable.name = 'fortune';
  };

const MIXABLE = [
  makeTypos,
  rewordNode,
  wrapLines,
  insertLines,
  deleteLines,
  reorderOptions,
  moveLines,
  splitNode,
  addEnumCase,
  renameNode({ noted: true }),
  renameVariable({ noted: true }),
];

const mixEdits: Edit = (tree, dice) => {
  // Untagged options with equal effects that are both reworded and reordered cannot be told apart by anyone.
  const clashing = tree.tagged ? null : dice.pick([rewordNode, reorderOptions]);
  const edits = MIXABLE.filter((edit) => edit !== clashing && (edit !== addEnumCase || tree.dialect === 'yarn'));
  for (const edit of dice.shuffled(edits).slice(0, dice.between(2, 3))) edit(tree, dice);
};

// The edits below touch only commands and `coins`. Neither steers the story, so both versions take the same path, and
// counting tells whether an effect was repeated or skipped.

const isEffect = (statement: Statement): statement is Effect =>
  ['command', 'add', 'stir', 'weather'].includes(statement.kind);

const isCounted = (statement: Statement): statement is Effect =>
  statement.kind === 'command' ? !statement.shows : statement.kind === 'add' && statement.variable === 'coins';

const randomCommand = (dice: Dice): Effect => ({ kind: 'command', text: dice.pick([...COMMANDS, 'fade', 'give key']) });
const randomPayment = (dice: Dice): Effect => ({ kind: 'add', variable: 'coins', amount: dice.pick(COIN_AMOUNTS) });

const addEffect: Edit = (tree, dice) => {
  const block = dice.chance(50) ? dice.pick(tree.nodes).body : dice.pick(everyBlock(tree));
  insert(block, dice.pick([randomCommand, randomPayment])(dice), dice);
};

const removeEffect: Edit = (tree, dice) => {
  const [found] = dice.shuffled(find(tree, isCounted));
  if (found) replace(found.block, found.statement);
};

const changeEffect: Edit = (tree, dice) => {
  const [found] = dice.shuffled(find(tree, isCounted));
  if (!found) return;
  replace(found.block, found.statement, found.statement.kind === 'command' ? randomCommand(dice) : randomPayment(dice));
};

const moveEffect: Edit = (tree, dice) => {
  const [found] = dice.shuffled(find(tree, isCounted));
  if (!found) return;
  replace(found.block, found.statement);
  insert(dice.pick(tree.nodes).body, found.statement, dice);
};

/** Two effects with nothing but lines between them. */
const swapEffects: Edit = (tree, dice) => {
  const pairs = find(tree, isEffect).flatMap(({ block, statement }) => {
    const first = block.indexOf(statement);
    const second = block.findIndex((other, at) => at > first && !isLine(other));
    const canSwap = second >= 0 && isEffect(block[second]) && (isCounted(statement) || isCounted(block[second]));
    return canSwap ? [{ block, first, second }] : [];
  });
  if (pairs.length === 0) return;
  const { block, first, second } = dice.pick(pairs);
  [block[first], block[second]] = [block[second], block[first]];
};

// The edits below may change the path that the story takes. They leave `laps` alone, so that it still ends.

const isMovable = (statement: Statement): statement is Statement =>
  statement.kind !== 'jump' &&
  statement.kind !== 'return' &&
  !isLine(statement) &&
  !(statement.kind === 'add' && statement.variable === 'laps');

/** An effect, a detour or a whole fork goes elsewhere in its block. */
const reorderSteps: Edit = (tree, dice) => {
  const { block, statement } = dice.pick(find(tree, isMovable));
  replace(block, statement);
  insert(block, statement, dice);
};

const moveBetweenBranches: Edit = (tree, dice) => {
  const forks = everyBlock(tree).flatMap((block) => block.map(blocksOf).filter((blocks) => blocks.length > 1));
  const [from = [], to] = dice.shuffled(dice.shuffled(forks)[0] ?? []);
  const [statement] = dice.shuffled(from.filter(isMovable));
  if (!statement) return;
  replace(from, statement);
  insert(to, statement, dice);
};

/** Not an option's: a pick stays made, though an unbroken run would now pick from other options. */
const changeCondition: Edit = (tree, dice) => {
  const guarded = find(tree, (statement) => 'branches' in statement).flatMap(({ statement }) => statement.branches);
  const [branch] = dice.shuffled(guarded.filter(({ condition }) => condition));
  if (!branch) return;
  const { condition } = branch;
  branch.condition =
    'limit' in condition && condition.variable === 'laps'
      ? { ...condition, limit: 3 - condition.limit }
      : { kind: dice.pick(['below', 'above']), variable: 'mood', limit: dice.between(1, 5) };
};

const guardSteps: Edit = (tree, dice) => {
  const { block, statement } = dice.pick(find(tree, isMovable));
  const at = block.indexOf(statement);
  const start = dice.between(Math.max(at - 2, 0), at);
  const condition: Condition = { kind: 'above', variable: 'mood', limit: dice.between(1, 4) };
  const body = block.slice(start, at + 1);
  block.splice(start, body.length, { kind: 'if', branches: [{ condition, body }] });
};

const addWayOut: Edit = (tree, dice) => {
  const node = dice.pick(tree.nodes);
  const onwards = tree.nodes.filter(({ id, isDetour }) => !isDetour && id > node.id);
  const move: Statement = onwards.length > 0 ? { kind: 'jump', node: dice.pick(onwards).id } : { kind: 'return' };
  const condition: Condition = { kind: 'below', variable: 'mood', limit: dice.between(2, 4) };
  insert(node.body, { kind: 'if', branches: [{ condition, body: [move] }] }, dice);
};

const removeWayOut: Edit = (tree, dice) => {
  const inner = tree.nodes.flatMap(({ body }) => blocksIn(body).slice(1));
  const [block] = dice.shuffled(inner.filter((block) => ['jump', 'return'].includes(block.at(-1)?.kind ?? '')));
  block?.splice(-1, 1, randomLine(tree, dice));
};

const redirectJump: Edit = (tree, dice) => {
  const roads = tree.nodes.filter(({ isDetour }) => !isDetour);
  const ways = roads.flatMap(({ id, body }) =>
    statementsIn(body)
      .filter(({ kind }) => kind === 'jump')
      .flatMap((jump) => roads.filter((to) => to.id > id && to.id !== jump.node).map((to) => ({ jump, to }))),
  );
  const [way] = dice.shuffled(ways);
  if (way) way.jump.node = way.to.id;
};

const STEERING = [
  reorderSteps,
  moveBetweenBranches,
  changeCondition,
  guardSteps,
  addWayOut,
  removeWayOut,
  redirectJump,
];

const steerAmongEdits: Edit = (tree, dice) => {
  dice.pick(STEERING)(tree, dice);
  mixEdits(tree, dice);
};

/**
 * What a resumed run owes the player.
 * - `exact`: the commands and final variables of an unbroken run of the edited story.
 * - `exact or loss`: that, or an entry in `run.losses`.
 * - `honest`: if it says `'same'` with no losses, it repeats and skips no effect that both versions have.
 * - `steered`: if it says so, it has the variables of an unbroken run of the edited story, and its commands in any order.
 */
export type Standard = 'exact' | 'exact or loss' | 'honest' | 'steered';
export type Kind = { name: string; edit: Edit; standard: Standard };

export const KINDS: Kind[] = [
  { name: 'none', edit: () => {}, standard: 'exact' },
  { name: 'typos', edit: makeTypos, standard: 'exact' },
  { name: 'node-reworded', edit: rewordNode, standard: 'exact' },
  { name: 'lines-wrapped', edit: wrapLines, standard: 'exact' },
  { name: 'lines-inserted', edit: insertLines, standard: 'exact' },
  { name: 'lines-deleted', edit: deleteLines, standard: 'exact' },
  { name: 'options-reordered', edit: reorderOptions, standard: 'exact' },
  { name: 'lines-moved', edit: moveLines, standard: 'exact' },
  { name: 'node-split', edit: splitNode, standard: 'exact' },
  { name: 'node-split-in-three', edit: splitInThree, standard: 'exact' },
  { name: 'detour-extracted', edit: extractDetour, standard: 'exact' },
  { name: 'enum-case-added', edit: addEnumCase, standard: 'exact' },
  { name: 'node-renamed-noted', edit: renameNode({ noted: true }), standard: 'exact' },
  { name: 'node-renamed', edit: renameNode({ noted: false }), standard: 'exact or loss' },
  { name: 'variable-renamed-noted', edit: renameVariable({ noted: true }), standard: 'exact' },
  { name: 'variable-renamed', edit: renameVariable({ noted: false }), standard: 'exact or loss' },
  { name: 'mixed', edit: mixEdits, standard: 'exact' },
  { name: 'effect-added', edit: addEffect, standard: 'honest' },
  { name: 'effect-removed', edit: removeEffect, standard: 'honest' },
  { name: 'effect-changed', edit: changeEffect, standard: 'honest' },
  { name: 'effect-moved', edit: moveEffect, standard: 'honest' },
  { name: 'effects-swapped', edit: swapEffects, standard: 'honest' },
  { name: 'steps-reordered', edit: reorderSteps, standard: 'steered' },
  { name: 'moved-between-branches', edit: moveBetweenBranches, standard: 'steered' },
  { name: 'condition-changed', edit: changeCondition, standard: 'steered' },
  { name: 'steps-guarded', edit: guardSteps, standard: 'steered' },
  { name: 'way-out-added', edit: addWayOut, standard: 'steered' },
  { name: 'way-out-removed', edit: removeWayOut, standard: 'steered' },
  { name: 'jump-redirected', edit: redirectJump, standard: 'steered' },
  { name: 'steered-and-mixed', edit: steerAmongEdits, standard: 'steered' },
];
