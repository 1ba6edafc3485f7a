import type { Diagnostics } from '../../source/diagnostics.ts';
import { type Span, textOf } from '../../source/source.ts';
import type { Fault, NodeFlow } from '../flow/edges.ts';

const lineOf = ({ source, start }: Span) => source.locate(start).line;

/** Fixed conditions, hidden links, and statements after a jump. */
export function warnOfDeadCode(flows: NodeFlow[], diagnostics: Diagnostics): void {
  for (const { faults } of flows) for (const fault of faults) warn(fault, diagnostics);
}

function warn(fault: Fault, diagnostics: Diagnostics): void {
  switch (fault.kind) {
    case 'constant': {
      const { condition, value, isWhen } = fault;
      // A node group's members need a `when`, and "true" ranks above "always".
      if (isWhen && value && condition.kind === 'literal') break;
      const hint = value
        ? 'Check each comparison, and each "or". If it should always hold, remove it.'
        : 'Check each comparison, and each "and". As it stands, what it guards is never played.';
      diagnostics.report('constant-condition', condition, `This condition is always ${value}.`, hint);
      break;
    }
    case 'covered':
      diagnostics.report(
        'constant-condition',
        fault.condition,
        `This condition is always false here: whenever it holds, the one on line ${lineOf(fault.cause)} has won.`,
        'Put the narrower condition first.',
      );
      break;
    case 'stranded': {
      const { statements, cause } = fault;
      // A <<stop>> after a jump is a common habit, and loses nothing.
      const lost = statements.find(({ kind }) => kind !== 'exit');
      if (!lost) break;
      const reason =
        cause.kind === 'goto' || cause.kind === 'exit'
          ? `${textOf(cause)} on line ${lineOf(cause)} leaves the node`
          : `every ${cause.kind === 'choice' ? 'option' : 'branch'} above it leaves the node`;
      diagnostics.report(
        'unreachable-statement',
        lost,
        `This is never played: ${reason}.`,
        'Move it up, or remove it.',
      );
      break;
    }
    case 'hidden': {
      const { link, cause } = fault;
      const [reason, hint] = cause
        ? [
            `"${cause.text}" comes first, and is open whenever this one is`,
            `Put "${link.text}" first, or give "${cause.text}" a condition that leaves room for it.`,
          ]
        : ['the node always jumps or stops before its end', 'Remove the link, or let the node reach its end.'];
      diagnostics.report('hidden-link', link, `The link to "${link.text}" is never followed: ${reason}.`, hint);
    }
  }
}
