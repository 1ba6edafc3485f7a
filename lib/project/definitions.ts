// The game's functions, from a `.ysls.json` file or from JSON shaped like the option `signatures`.
import type { Dialect } from '../expression/dialect.ts';
import type { Signature } from '../language/options.ts';
import { type Json, readJson } from '../source/json.ts';
import type { Source } from '../source/source.ts';
import { entriesOf, expected, fieldsOf, itemsOf, wordOf } from './fields.ts';

const SIGNATURE = '"hasItem": { "params": ["string"], "returns": "boolean" }';
const FUNCTION = '{ "yarnName": "has_item", "parameters": [{ "type": "string" }], "return": { "type": "bool" } }';

export function readDefinitions(source: Source, { builtins }: Dialect): Record<string, Signature> {
  const json = readJson(source, 'bad-project');
  const fields = fieldsOf(json, `{ ${SIGNATURE} }`);
  const isYsls = ['functions', 'commands'].some((name) => Array.isArray(fields.get(name)?.value));
  if (!isYsls && !/\.ysls\.json$/i.test(source.path))
    return Object.fromEntries(entriesOf(json, '').map(([name, entry]) => [name, readSignature(entry)]));

  // These files also describe the engine's own functions, for editors. The game does not supply those.
  const isBuiltIn = ([name, { params }]: [string, Signature]) =>
    builtins.get(name)?.forms?.some((form) => form.params.length === params.length);
  const functions = itemsOf(fields.get('functions')).map(readFunction);
  return Object.fromEntries(functions.filter((entry) => !isBuiltIn(entry)));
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

function readFunction(json: Json): [string, Signature] {
  const fields = fieldsOf(json, FUNCTION);
  const name = fields.get('yarnname');
  if (!name) throw expected(json, 'a function with a "yarnName"', FUNCTION);
  const all = itemsOf(fields.get('parameters')).map((parameter) => fieldsOf(parameter, FUNCTION));
  const rest = all.at(-1)?.get('isparamsarray')?.value === true ? all.pop() : undefined;
  const returned = fields.has('return') ? fieldsOf(fields.get('return'), FUNCTION) : undefined;
  const signature = {
    params: all.map((parameter) => typeOf(parameter)),
    returns: returned ? typeOf(returned) : typeOf(fields, 'returntype'),
    optional: all.length - 1 - all.findLastIndex((parameter) => !parameter.has('defaultvalue')),
    ...(rest && { rest: typeOf(rest) }),
  };
  return [wordOf(name, FUNCTION).text, signature];
}

/** Older files have C#'s names for types. A name that means nothing here counts as `any` when it is looked up. */
function typeOf(fields: Map<string, Json>, key = 'type'): string {
  const written = String(fields.get(key)?.value ?? 'any').replace(/^System\.|\[\]$/g, '');
  if (/^(?:u?int\d*|float|single|double|long|decimal)$/i.test(written)) return 'number';
  if (/^node$/i.test(written)) return 'string';
  return /^enum$/i.test(written) ? String(fields.get('subtype')?.value ?? 'any') : written;
}
