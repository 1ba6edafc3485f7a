// The game's functions and commands from a `.ysls.json` file, or its functions from JSON shaped like the option `signatures`.
import type { Dialect } from '../expression/dialect.ts';
import type { CommandSignature, Signature } from '../language/options.ts';
import { type Diagnostics, Refusal } from '../source/diagnostics.ts';
import { type Json, readJson } from '../source/json.ts';
import type { Source } from '../source/source.ts';
import type { KnownCommand } from '../story/symbols.ts';
import { entriesOf, expected, fieldsOf, itemsOf, wordOf } from './fields.ts';

const SIGNATURE = '"hasItem": { "params": ["string"], "returns": "boolean" }';
const COMMAND = '{ "yarnName": "give", "parameters": [{ "name": "item", "type": "string" }] }';
const FUNCTION = '{ "yarnName": "has_item", "parameters": [{ "type": "string" }], "return": { "type": "bool" } }';

export interface Definitions {
  signatures: Record<string, Signature>;
  commands: [string, KnownCommand][];
}

export function readDefinitions(source: Source, { builtins }: Dialect, diagnostics: Diagnostics): Definitions {
  const json = readJson(source, 'bad-project');
  const fields = fieldsOf(json, `{ ${SIGNATURE} }`);
  const isYsls = ['functions', 'commands'].some((name) => Array.isArray(fields.get(name)?.value));
  if (!isYsls && !/\.ysls\.json$/i.test(source.path)) {
    const signatures = Object.fromEntries(entriesOf(json, '').map(([name, entry]) => [name, readSignature(entry)]));
    return { signatures, commands: [] };
  }

  // These files also describe the engine's own functions, for editors. The game does not supply those.
  const isBuiltIn = ([name, { params }]: [string, Signature]) => {
    const builtin = builtins.get(name);
    return !builtin?.yields && builtin?.forms?.some((form) => form.params.length === params.length);
  };
  const functions = itemsOf(fields.get('functions')).map(readFunction);
  return {
    signatures: Object.fromEntries(functions.filter((entry) => !isBuiltIn(entry))),
    commands: itemsOf(fields.get('commands')).flatMap((entry) => readCommand(entry, diagnostics)),
  };
}

function readSignature(json: Json): Signature {
  const fields = fieldsOf(json, SIGNATURE);
  const [returns, optional, rest] = ['returns', 'optional', 'rest'].map((name) => fields.get(name));
  if (!returns) throw expected(json, 'an object with "params" and "returns"', SIGNATURE);
  const params = itemsOf(fields.get('params')).map((param) => wordOf(param, SIGNATURE).text);
  const omitted = Number(optional?.value ?? 0);
  if (optional && !(Number.isInteger(omitted) && omitted >= 0 && omitted <= params.length))
    throw expected(optional, 'the number of parameters that may be left out', '"optional": 1');
  return {
    params,
    returns: wordOf(returns, SIGNATURE).text,
    optional: omitted,
    ...(rest && { rest: wordOf(rest, '"rest": "number"').text }),
  };
}

const parametersOf = (fields: Map<string, Json>, example: string) =>
  itemsOf(fields.get('parameters')).map((parameter) => fieldsOf(parameter, example));

function signatureOf(parameters: Map<string, Json>[]): CommandSignature {
  const all = [...parameters];
  const rest = all.at(-1)?.get('isparamsarray')?.value === true ? all.pop() : undefined;
  return {
    params: all.map((parameter) => typeOf(parameter)),
    optional: all.length - 1 - all.findLastIndex((parameter) => !parameter.has('defaultvalue')),
    ...(rest && { rest: typeOf(rest) }),
  };
}

function helpOf(fields: Map<string, Json>): Pick<Signature, 'help'> {
  const help = fields.get('documentation')?.value;
  return typeof help === 'string' && help !== '' ? { help } : {};
}

function readFunction(json: Json): [string, Signature] {
  const fields = fieldsOf(json, FUNCTION);
  const name = fields.get('yarnname');
  if (!name) throw expected(json, 'a function with a "yarnName"', FUNCTION);
  const returned = fields.has('return') ? fieldsOf(fields.get('return'), FUNCTION) : undefined;
  const returns = returned ? typeOf(returned) : typeOf(fields, 'returntype');
  return [wordOf(name, FUNCTION).text, { ...signatureOf(parametersOf(fields, FUNCTION)), returns, ...helpOf(fields) }];
}

/**
 * An entry may be there only to document a name. Godot's generator also lists no parameters for any command that is
 * added in code, and lists a target for each method, which the engine's own samples leave out.
 */
function commandSignature(fields: Map<string, Json>, parameters: Map<string, Json>[]): CommandSignature {
  const isGodots = fields.get('language')?.value === 'gdscript';
  if (!fields.has('parameters') || (isGodots && parameters.length === 0)) return { params: [], rest: 'any' };
  const hasOnlyTarget = parameters.length === 1 && parameters[0]?.get('type')?.value === 'instance';
  return { ...signatureOf(parameters), ...(isGodots && hasOnlyTarget && { optional: 1 }) };
}

/** One that cannot be read is left out with a warning, since the story can be built without it. */
function readCommand(json: Json, diagnostics: Diagnostics): Definitions['commands'] {
  try {
    const fields = fieldsOf(json, COMMAND);
    const name = fields.get('yarnname');
    if (!name) throw expected(json, 'a command with a "yarnName"', COMMAND);
    const parameters = parametersOf(fields, COMMAND);
    const paramNames = parameters.map((parameter) => String(parameter.get('name')?.value ?? ''));
    return [[wordOf(name, COMMAND).text, { ...commandSignature(fields, parameters), paramNames, ...helpOf(fields) }]];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    diagnostics.report(error.code, error.span, error.message, error.hint, 'warning');
    return [];
  }
}

/** Older files have C#'s names for types. A name that means nothing here counts as `any` when it is looked up. */
function typeOf(fields: Map<string, Json>, key = 'type'): string {
  const written = String(fields.get(key)?.value ?? 'any').replace(/^System\.|\[\]$/g, '');
  if (/^(?:u?int\d*|float|single|double|long|decimal)$/i.test(written)) return 'number';
  if (/^node$/i.test(written)) return 'string';
  return /^enum$/i.test(written) ? String(fields.get('subtype')?.value ?? 'any') : written;
}
