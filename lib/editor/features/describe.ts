// What a name is, in words: from its declaration and the comment there, or from a dialect's row.
import { describeParams } from '../../expression/apply.ts';
import type { Builtin } from '../../expression/dialect.ts';
import type { Signature } from '../../language/options.ts';
import type { Command } from '../../story/dialect.ts';
import type { KnownCommand } from '../../story/symbols.ts';
import { commentAt } from './comments.ts';
import type { Model, Occurrence } from './model/model.ts';

export interface Usage {
  label: string;
  /** Each stands in the label, in this order. */
  params: string[];
  /** Whether the last one may be given again and again. */
  repeats?: boolean;
}

export interface Description {
  usages: Usage[];
  /** Markdown. */
  help: string;
}

const returning = (type: string | undefined) => (type === undefined ? '' : `: ${type === 'same' ? 'T' : type}`);

function callOf(name: string, { params, rest, returns, optional = 0 }: Signature): Usage {
  const types = describeParams({ params, ...(rest && { rest }) })
    .slice(1, -1)
    .split(', ')
    .filter(Boolean);
  const shown = types.map((type, index) =>
    index >= params.length - optional && index < params.length ? `[${type}]` : type,
  );
  return { label: `${name}(${shown.join(', ')})${returning(returns)}`, params: shown, repeats: rest !== undefined };
}

export function ofBuiltin({ name, help, forms = [] }: Builtin): Description {
  const usages = [...new Map(forms.map((form) => callOf(name, form)).map((usage) => [usage.label, usage])).values()];
  return { usages: usages.length > 0 ? usages : [{ label: name, params: [] }], help };
}

export const ofGameFunction = (name: string, signature: Signature): Description => ({
  usages: [callOf(name, signature)],
  help: signature.help ?? "One of the game's functions.",
});

export const ofKeyword = (name: string, { help = '', takes = [] }: Command): Description => ({
  usages: [{ label: `<<${[name, ...takes].join(' ')}>>`, params: takes }],
  help,
});

export function ofGameCommand(name: string, command: KnownCommand | undefined): Description {
  const { params, repeats = false } = callOf(name, { params: [], ...command, returns: '' });
  const named = params.map((type, index) =>
    command?.paramNames?.[index] ? `${command.paramNames[index]}:${type}` : type,
  );
  return {
    usages: [{ label: `<<${[name, ...named].join(' ')}>>`, params: named, repeats }],
    help: command?.help ?? "One of the game's commands.",
  };
}

export function ofDeclaration(declared: Occurrence): Description {
  const { source, start, kind, heading, name, params = [] } = declared;
  const line = () =>
    source
      .lineText(source.locate(start).line)
      .slice(0, 200)
      .replace(/;.*|\s\/\/.*/, '')
      .trim();
  if (kind === 'parameter') return { usages: [{ label: `(parameter) ${name}`, params }], help: '' };
  return { usages: [{ label: heading ?? line(), params }], help: commentAt(declared) };
}

/** A function that the story or script does not declare. */
export function ofUndeclared(
  { dialect: { builtins, grammar }, options }: Model,
  name: string,
): Description | undefined {
  const key = grammar.fold(name);
  const [known, signature] =
    Object.entries(options.signatures ?? {}).find(([other]) => grammar.fold(other) === key) ?? [];
  const builtin = builtins.get(key);
  return known && signature ? ofGameFunction(known, signature) : builtin && ofBuiltin(builtin);
}

export const gameCommand = ({ options: { commands = {} } }: Model, name: string): KnownCommand | undefined =>
  Object.hasOwn(commands, name) ? commands[name] : undefined;

export const HEADER_HELP = new Map(
  Object.entries({
    title: 'The name that other nodes and the game know this one by.',
    was: 'Its earlier titles, so that old saves still find it.',
    tags: 'Words for the game to read.',
    id: 'A number that also names this node.',
    condition: 'The node can be entered only while this holds.',
    links: 'The nodes that are offered after this one, with commas between.',
    when: 'Makes the node one of a group: `always`, `once`, or a condition.',
    tracking: '`never` leaves its visits uncounted.',
  }),
);
