// What expressions can ask about nodes.
import type { Site } from '../errors.ts';
import type { Template } from './definition.ts';
import type { Point } from './points.ts';
import type { Runner } from './runner.ts';

/** With a `site`, an unknown node is an error there; without, it has had no visits. */
export function visitCount(run: Runner, name: unknown, site?: Site): number {
  const node = site ? run.program.node(name, site) : run.program.find(name);
  return Number((node && run.memory[node.visits]) ?? 0);
}

/** Whether a node's `condition` header holds. */
export const canEnter = (run: Runner, title: string): boolean =>
  run.program.node(title).header.condition?.(run, run.vars) !== false;

function asWritten(template: Template | null, { details }: Point): string {
  if (!Array.isArray(template)) return template ?? '';
  return template.map((part) => (typeof part === 'number' ? `$(${details?.uses?.[part]})` : part)).join('');
}

/** `label` is that of the line whose text asks, if one does; else the current line is the last one shown in this node. */
export function getNode(run: Runner, name: unknown, label: number, site: Site): object {
  const { frame, current } = run;
  const node = name === null ? frame.node : run.program.node(name, site);
  const isHere = node.title === frame.node.title;
  const at = isHere ? label || frame.at : 0;
  const isLine = (point: Point | undefined) => point?.id;
  const point = node.points.slice(0, at + 1).findLast(isLine) ?? node.points.find(isLine);
  const shown = current?.type === 'line' && current.id === point?.id && at === frame.at && isHere ? current : undefined;
  const speaker = shown?.speaker ?? (point ? asWritten(point.speaker, point) : '');
  return { ...node.header.info, speaker, text: shown?.text ?? (point ? asWritten(point.text, point) : '') };
}
