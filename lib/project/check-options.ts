// Checks options that a config file in JavaScript may have got wrong.
import type { Job } from '../language/language.ts';
import type { CommandSignature, CompileOptions } from '../language/options.ts';
import { Refusal } from '../source/diagnostics.ts';
import { Source } from '../source/source.ts';

const isObject = (value: unknown) => typeof value === 'object' && value !== null && !Array.isArray(value);

function isReadable({ params = [], optional = 0, rest = '' }: Partial<CommandSignature>): boolean {
  const hasTypes = Array.isArray(params) && [...params, rest].every((type) => typeof type === 'string');
  return hasTypes && Number.isInteger(optional) && optional >= 0 && optional <= params.length;
}

const badOption = ({ files }: Job, what: string, example: string) =>
  new Refusal(
    'bad-option',
    new Source(files.entry, '').span(0),
    `${what} cannot be read.`,
    `Write it like ${example}.`,
  );

export function checkNumbers(job: Job): void {
  const { numbers = 'double' } = job.options;
  if (numbers !== 'double' && numbers !== 'float32') throw badOption(job, 'The option "numbers"', "numbers: 'float32'");
}

/** The option `commands`, with `params` filled in. */
export function checkedCommands(job: Job): CompileOptions['commands'] {
  const { commands } = job.options;
  if (commands === undefined) return undefined;
  const example = "commands: { give: { params: ['string', 'number'] } }";
  if (!isObject(commands)) throw badOption(job, 'The option "commands"', example);
  return Object.fromEntries(
    Object.entries(commands).map(([name, command]) => {
      if (!isObject(command) || !isReadable(command)) throw badOption(job, `The command "${name}"`, example);
      return [name, { ...command, params: command.params ?? [] }];
    }),
  );
}
