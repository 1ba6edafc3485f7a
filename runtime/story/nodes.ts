// What expressions can ask about nodes.
import type { Site } from '../errors.ts';
import type { Flow } from './flow.ts';
import { asWritten } from './steps.ts';

/** With a `site`, an unknown node is an error there; without, it has had no visits. */
export function visitCount(run: Flow, name: unknown, site?: Site): number {
  const node = site ? run.program.node(name, site) : run.program.find(name);
  return (node && run.world.visits.get(node.title)) ?? 0;
}

/** Whether a node's `condition` header holds. */
export const canEnter = (run: Flow, title: string): boolean =>
  run.program.node(title).header.condition?.(run, run.world.vars) !== false;

/** `label` is that of the line whose text asks, if one does; else the current line is the last one shown in this node. */
export function getNode(run: Flow, name: unknown, label: number, site: Site): object {
  const { frame, current, said } = run;
  const node = name === null ? frame.node : run.program.node(name, site);
  const isHere = node === frame.node;
  const at = isHere ? label || (said?.node === node && said.at <= frame.at ? said.at : 0) : 0;
  const line = at ? node.steps[at] : node.steps.find(({ kind }) => kind === 'line');
  const shown = at && !label && current?.type === 'line' && current.id === line?.id ? current : undefined;
  const speaker = shown?.speaker ?? (line ? asWritten(line.speaker, line) : '');
  return { ...node.header.info, speaker, text: shown?.text ?? (line ? asWritten(line.text, line) : '') };
}
