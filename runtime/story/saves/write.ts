import { type Flow, type Frame, type Said, stepOf } from '../flow.ts';
import { END } from '../program.ts';
import type { Save } from '../types.ts';
import { copyOf, toJson } from '../values.ts';
import { coarseShape } from './coarse.ts';
import { FORMAT, type SaveData, type SavedFrame, type SavedNode, VERSION } from './format.ts';
import { fingerprintOf, landmarkOf, needsOf, type Outline, outlineOf } from './outline.ts';

export function writeSave(flow: Flow): SaveData & Save {
  const { program, world, said, chosen, undelivered } = flow;
  // A command that the game has not been given is still ahead.
  const isUnsent = undelivered?.type === 'command' && undelivered === flow.showing;
  const frame = isUnsent ? { ...flow.frame, at: flow.frame.at - 1, values: undefined } : flow.frame;
  const outlines = new Map<string, Outline>();
  const saveFrame = (kept: Partial<Frame> & Pick<Said, 'node' | 'at'>): SavedFrame => {
    const { node, at, values, random = 0, locals } = kept;
    const outline = outlines.get(node.title) ?? outlineOf(node.standIn ?? node);
    outlines.set(node.title, outline);
    const index = outline.findLastIndex(({ label }) => label === at);
    const shape = program.isCoarse ? coarseShape(node, stepOf(kept)) : undefined;
    const said = kept.said && saveFrame(kept.said);
    return { node: node.title, at: index, values, needs: needsOf(stepOf(kept)), shape, random, locals, said };
  };
  const saveNode = (title: string): SavedNode => {
    const node = program.node(title);
    const visits = world.visits.get(title);
    return {
      title,
      visits: visits ?? 0,
      fingerprint: fingerprintOf(node.standIn ?? node),
      when: node.header.headers?.when,
      left: visits === undefined ? undefined : program.followPast?.digestOf(node, program),
      outline: outlines.get(title)?.map(({ node, label, isClosed, ...landmark }) => landmark),
      isCoarse: node === END ? undefined : program.isCoarse,
    };
  };

  const step = stepOf(frame);
  const variables = { ...world.vars };
  for (const [name] of flow.undeclared) delete variables[name];
  const saved: SaveData & Save = {
    format: FORMAT,
    version: VERSION,
    story: program.name,
    start: program.start,
    variables,
    extras: Object.keys(variables).filter((name) => !Object.hasOwn(program.variables, name)),
    frames: [...flow.callers, frame].map(saveFrame),
    said: said && stepOf(said) !== step ? saveFrame(said) : undefined,
    chosen:
      step.kind === 'choice' && chosen !== undefined
        ? { ...landmarkOf(step.options[chosen ?? -1] ?? step), index: chosen ?? undefined }
        : undefined,
    answers: flow.attempt?.save?.() ?? flow.attempt?.answers,
    isDeclaring: flow.undeclared.length > 0 || undefined,
    notices: flow.notices[0] && flow.notices,
    redirect: flow.redirect?.title,
    nodes: [...new Set([...world.visits.keys(), ...world.plays.keys(), ...outlines.keys()])].map(saveNode),
    random: isUnsent ? frame.random : world.random,
    memory: Object.fromEntries(world.memory),
    // Copying refuses a Date, which JSON would turn into a string.
    data: copyOf(world.data, 'run.data'),
  };
  for (const keeper of program.keepers ?? []) keeper.save?.(flow, saved);
  return JSON.parse(toJson(saved));
}
