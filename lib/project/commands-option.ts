import type { Job } from '../language/language.ts';
import type { CommandSignature, CompileOptions } from '../language/options.ts';
import { Refusal } from '../source/diagnostics.ts';
import { Source } from '../source/source.ts';

const isObject = (value: unknown) => typeof value === 'object' && value !== null && !Array.isArray(value);

function isReadable({ params = [], optional = 0, rest = '' }: Partial<CommandSignature>): boolean {
  const hasTypes = Array.isArray(params) && [...params, rest].every((type) => typeof type === 'string');
  return hasTypes && Number.isInteger(optional) && optional >= 0 && optional <= params.length;
}

/** The option `commands`, with `params` filled in. A config file has had no type check. */
export function checkedCommands({ options: { commands }, files }: Job): CompileOptions['commands'] {
  if (commands === undefined) return undefined;
  const refusal = (what: string) => {
    const hint = "Write it like commands: { give: { params: ['string', 'number'] } }.";
    return new Refusal('bad-option', new Source(files.entry, '').span(0), `${what} cannot be read.`, hint);
  };
  if (!isObject(commands)) throw refusal('The option "commands"');
  return Object.fromEntries(
    Object.entries(commands).map(([name, command]) => {
      if (!isObject(command) || !isReadable(command)) throw refusal(`The command "${name}"`);
      return [name, { ...command, params: command.params ?? [] }];
    }),
  );
}
