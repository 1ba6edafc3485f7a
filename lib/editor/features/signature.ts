import type { Token } from '../../expression/tokens.ts';
import type { Span } from '../../source/source.ts';
import { type Bracket, cursorIn } from './completion/cursor.ts';
import { type Description, gameCommand, ofDeclaration, ofGameCommand, ofKeyword, ofUndeclared } from './describe.ts';
import { declarationsIn, nearViewsOf, type View } from './model/lookup.ts';
import { holds } from './model/model.ts';
import { exportOf } from './navigation.ts';
import { situationAt } from './stories/situation.ts';
import { isStoryModel } from './stories/story-model.ts';
import type { Workspace } from './workspace/workspace.ts';

export interface SignatureHelp extends Description {
  /** The index of the argument that is being written. */
  argument: number;
}

export function signatureHelp(workspace: Workspace, path: string, offset: number): SignatureHelp | undefined {
  const views = nearViewsOf(workspace, path, true);
  const [view] = views;
  if (!view) return undefined;
  const {
    model,
    file: { source },
  } = view;
  if (!isStoryModel(model)) return ofCall(workspace, views, source.span(0, offset));
  const situation = situationAt(model.dialect, source, offset);
  const span = source.span(situation.start, offset);
  if (situation.kind === 'expression' || situation.kind === 'headerValue') return ofCall(workspace, views, span);
  if (situation.kind !== 'arguments') return undefined;

  const { command } = situation;
  const words = source.text
    .slice(span.start, offset)
    .replace(/"[^"]*"?|\{[^}]*\}|\$\([^)]*\)/g, 'x')
    .trimStart();
  const argument = words.split(/\s+/).length - 1;
  const keyword = model.dialect.commands.get(command);
  if (keyword?.takes)
    return (
      ofCall(workspace, views, span) ?? {
        ...ofKeyword(command, keyword),
        argument: Math.min(argument, keyword.takes.length - 1),
      }
    );
  const known = gameCommand(model, command);
  return known && { ...ofGameCommand(command, known), argument };
}

/** The innermost call that is open at the end of `span`. */
function ofCall(workspace: Workspace, views: View[], span: Span): SignatureHelp | undefined {
  const model = views[0]?.model;
  if (!model) return undefined;
  const { grammar } = model.dialect;
  const routines = views.flatMap((view) => declarationsIn(view.model)).filter(({ kind }) => kind === 'function');
  const describe = ({ key, text }: Token): Description | undefined => {
    const own = routines
      .filter(
        ({ name, scope }) =>
          grammar.fold(name) === key && (!scope || (scope.source.path === span.source.path && holds(scope, span.end))),
      )
      .map((declared) => ofDeclaration(exportOf(workspace, declared) ?? declared));
    const usages = new Map(own.flatMap((one) => one.usages).map((usage) => [usage.label, usage]));
    return own[0] ? { usages: [...usages.values()], help: own[0].help } : ofUndeclared(model, text);
  };

  const ofBare = ({ tokens }: Bracket): SignatureHelp | undefined => {
    for (let index = tokens.length - 1; index >= 0; index--) {
      const token = tokens[index];
      const found = token?.type === 'name' && token.end < span.end && describe(token);
      if (!found || found.usages.every(({ params }) => params.length === 0)) continue;
      const after = tokens.slice(index + 1);
      const operators = after.filter(({ key }) => key !== ',' && grammar.infix.has(key)).length;
      const operands = after.filter(({ key, end }) => key !== ',' && !grammar.infix.has(key) && end < span.end).length;
      return { ...found, argument: Math.max(0, operands - operators) };
    }
    return undefined;
  };

  const { brackets, isInComment } = cursorIn(grammar, span);
  for (const bracket of isInComment ? [] : brackets.toReversed()) {
    const { key, before, commas } = bracket;
    const found = !model.hasBareCalls && key === '(' && before?.type === 'name' && describe(before);
    const help = found ? { ...found, argument: commas } : model.hasBareCalls && ofBare(bracket);
    if (help) return help;
  }
  return undefined;
}
