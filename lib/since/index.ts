// `check --since`: what saves made with an earlier version of a story would lose. It asks the runtime's own loader.

import { createFlow } from '../../runtime/story/define.ts';
import { startOf } from '../../runtime/story/flow.ts';
import { markSeen } from '../../runtime/story/marks.ts';
import { Edition } from '../../runtime/story/saves/edition.ts';
import { generatorKey } from '../../runtime/story/saves/generators.ts';
import { loadSave } from '../../runtime/story/saves/load.ts';
import { listChanges } from '../../runtime/story/saves/losses/changes.ts';
import { Lookup } from '../../runtime/story/saves/losses/lookup.ts';
import { listLossesIn, listNewStart } from '../../runtime/story/saves/losses/past.ts';
import { marksOf } from '../../runtime/story/saves/marks/describe.ts';
import { effectOf, outlineOf } from '../../runtime/story/saves/outline.ts';
import { place } from '../../runtime/story/saves/place.ts';
import { Tally } from '../../runtime/story/saves/tally.ts';
import { writeSave } from '../../runtime/story/saves/write.ts';
import type { Loss } from '../../runtime/story/types.ts';
import { type Diagnostic, Diagnostics } from '../source/diagnostics.ts';
import { type Span, textOf } from '../source/source.ts';
import type { CheckedStory } from '../story/checked.ts';
import { type StoryNode, walkStatements } from '../story/tree.ts';
import { placesToTry } from './places.ts';
import { type Program, programOf } from './program.ts';
import { checkNodes, checkVariables, type Version } from './renames.ts';

/** The other kinds are reported with their renamings, or cost the player nothing. */
const HINTS: Partial<Record<Loss['kind'], string>> = {
  skipped: 'Players who saved further on will not get it. If they must, also do it in a later node.',
  repeated: 'Put it back where it was, or guard it with a condition.',
  changed: 'Players who saved further on keep the old outcome. If that matters, put it right in a later node.',
  node: 'A node in a group is named after its conditions. With a "subtitle" header it keeps its name.',
  generator: 'Keep its old name.',
  once: 'Keep one of its lines as it was, or tag one with #line: a release before rewriting it.',
  value: 'Keep the old type, case or expression in the story, or give the variable a new name.',
};

/** The texts of the statements that can put a stored expression into a variable. */
function assignmentsOf({ files }: CheckedStory): string {
  const texts = files.flatMap(({ directives }) => directives.map(textOf));
  for (const { body } of files.flatMap(({ nodes }) => nodes))
    walkStatements(body, (statement) => statement.kind === 'set' && texts.push(textOf(statement)));
  return texts.join('\n');
}

/** The losses of players who have been everywhere and seen everything: one player for each case of the largest enum. */
function lossesOfWorlds({ story, program: old }: Version, now: Program): Loss[] {
  const { enums, variables } = story.symbols;
  const flow = createFlow(old, {});
  for (const node of old.titles.map((title) => old.node(title)))
    for (const { number } of marksOf(node, old)) markSeen(flow, number, node);
  for (const name in old.generators) flow.world.memory.set(generatorKey(name), 0);
  const assignments = assignmentsOf(story);
  flow.world.data = Object.entries(old.stored).flatMap(([text, stored]) =>
    assignments.includes(text) ? [stored] : [],
  );

  const players = Math.max(1, ...[...enums.values()].map(({ cases }) => cases.size));
  return Array.from({ length: players }, (_, player) => {
    for (const [name, { type, computed }] of variables) {
      const cases = [...(enums.get(type)?.cases.values() ?? [])];
      if (cases.length > 0 && !computed) flow.world.vars[name] = cases[player % cases.length];
    }
    const loaded = createFlow(now, {});
    loadSave(loaded, { ...writeSave(flow), story: now.name }, 'place');
    return loaded.losses;
  }).flat();
}

/** The titles of the nodes after which the story goes on. */
function passedThrough(program: Program): Set<string> {
  const exits = program.titles.flatMap((title) => outlineOf(program.node(title)).filter(({ to }) => to));
  return new Set(exits.map(({ kind, node, to = '' }) => (kind === 'pause' ? to : node.title)));
}

/** The losses of a player at each event of a node. */
function lossesInside(old: Program, title: string, now: Program): [title: string, losses: Loss[]] {
  const flow = createFlow(old, {});
  flow.frame = startOf(old.node(title));
  const { nodes } = writeSave(flow);
  const edition = new Edition(now, nodes);
  for (const saved of nodes) {
    const placeOf = (at: number) => place({ saved, at, isPending: false }, edition, now);
    const whole = placeOf(0);
    for (const at of whole ? placesToTry(whole) : []) {
      const placed = placeOf(at);
      if (placed) listChanges(edition, placed);
    }
  }
  return [edition.title(title), edition.losses.filter(({ kind }) => kind !== 'node')];
}

/** The losses of a player who has been everywhere, in each node after which the story goes on. */
function lossesBeyond(old: Program, now: Program): [title: string, losses: Loss[]][] {
  const flow = createFlow(old, {});
  for (const title of old.titles) flow.countVisit(old.node(title));
  // By their names the loader tells which renamings are later than the save.
  for (const name in old.variables) flow.world.vars[name] ??= null;
  const saved = writeSave(flow);
  const edition = new Edition(now, saved.nodes);
  const lookup = new Lookup(saved, edition);
  const passed = passedThrough(old);
  const takeLosses = () => edition.losses.splice(0);
  const found: [string, Loss[]][] = [];
  for (const loss of takeLosses()) {
    const { group } = old.find(loss.name)?.header ?? {};
    if (loss.kind !== 'node') found.push([loss.name, [loss]]);
    // Titles are reported with their renamings, but a writer never sees the name of a node in a group.
    else if (group && edition.node(group)) found.push([edition.title(group), [loss]]);
  }
  for (const node of saved.nodes.filter(({ title }) => passed.has(title))) {
    listLossesIn(node, lookup, edition, now);
    // `movedEffects` says more of one that has gone to another node.
    found.push([edition.title(node.title), takeLosses().filter(({ kind }) => kind !== 'repeated')]);
  }
  listNewStart(saved, lookup, edition);
  return [...found, [now.start, takeLosses()]];
}

/** Effects that have left one node and come to another. A save made between the two has them twice, or never. */
function movedEffects(old: Program, now: Program): [title: string, loss: Loss][] {
  const edition = new Edition(now, []);
  const countsIn = (program: Program, titleOf: (title: string) => string) =>
    new Map(
      program.titles.map((title) => {
        const landmarks = outlineOf(program.node(title)).map((landmark) => edition.respelled(landmark));
        const effects = landmarks.filter(({ kind }) => kind === 'effect' || kind === 'command');
        return [titleOf(title), { effects, tally: new Tally(effects.map(effectOf)) }];
      }),
    );
  const [before, after] = [countsIn(old, (title) => edition.title(title)), countsIn(now, String)];
  // A new node is a part of one that was split, which saves follow.
  const changes = (from: typeof before, to: typeof before) =>
    [...from].flatMap(([title, { effects, tally }]) => {
      const other = to.get(title)?.tally;
      const more = effects.filter((effect) => other && tally.count(effectOf(effect)) > other.count(effectOf(effect)));
      return more.map((effect) => ({ title, effect }));
    });
  const sources = new Map(changes(before, after).map(({ title, effect }) => [effectOf(effect), title]));
  return changes(after, before).flatMap(({ title, effect }): [string, Loss][] => {
    const [source, name = ''] = [sources.get(effectOf(effect)), effect.code];
    const message = `"${name}" has moved here from node "${source}", so between the two it is repeated or skipped.`;
    return source === undefined ? [] : [[title, { kind: 'repeated', name, message }]];
  });
}

/** The statement of a node that a loss names, else its title. */
function spanIn(node: StoryNode, name: string): Span {
  let found: Span | undefined;
  walkStatements(node.body, (statement) => {
    if (statement.kind !== 'line' && textOf(statement).includes(name)) found ??= statement;
  });
  return found ?? node.title;
}

export function lossesSince(oldStory: CheckedStory, story: CheckedStory): Diagnostic[] {
  const diagnostics = new Diagnostics();
  const old = { story: oldStory, program: programOf(oldStory) };
  const now = { story, program: programOf(story) };
  const { program } = now;
  // The guesses are taken for true, so that a renaming is reported once and not at each statement that it touches.
  program.renamedNodes = [...(program.renamedNodes ?? []), ...checkNodes(old, now, diagnostics)];
  program.renamedVariables = [...(program.renamedVariables ?? []), ...checkVariables(old, now, diagnostics)];

  const { keys, nodes, variables } = story.symbols;
  const byKey = new Map([...keys].map(([node, key]) => [key, node]));
  const nodeAt = (title: string) => byKey.get(title) ?? nodes.get(title)?.[0];
  const reported = new Set<string>();
  const report = ({ kind, message }: Loss, at: Span | undefined) => {
    if (reported.has(message)) return;
    reported.add(message);
    const hint = HINTS[kind];
    const span = at ?? story.files[0]?.source.span(0);
    if (hint && span) diagnostics.report('breaks-saves', span, `In an earlier save: ${message}`, hint);
  };
  for (const loss of lossesOfWorlds(old, program))
    if (loss.kind !== 'node')
      report(loss, loss.kind === 'value' ? variables.get(loss.name)?.at : nodeAt(loss.name)?.title);
  const inside = old.program.titles.map((title) => lossesInside(old.program, title, program));
  for (const [title, losses] of [...inside, ...lossesBeyond(old.program, program)]) {
    const node = nodeAt(title);
    for (const loss of losses) report(loss, node && spanIn(node, loss.name));
  }
  for (const [title, loss] of movedEffects(old.program, program)) {
    const node = nodeAt(title);
    report(loss, node && spanIn(node, loss.name));
  }
  return diagnostics.sorted();
}
