import * as js from '../../emit/builders.ts';
import { applyForms } from '../../expression/apply.ts';
import type { Scope, Value } from '../../expression/dialect.ts';
import { form, site } from '../../expression/forms.ts';
import { lowerAll } from '../../expression/lower.ts';
import { type Call, call } from '../../expression/tree.ts';
import { RUN } from '../../script/statements.ts';
import { nvseScope } from './scope.ts';
import type { Command } from './vocabulary.ts';

const OF_VALUE = form(['any', 'any...'], 'any', (args, { scope, at }) => scope.runtime.call('call', site(at), ...args));

function lowerCall(node: Call, given: Scope): Value {
  const scope = nvseScope(given);
  const [callee, ...args] = node.args;
  if (!callee || !scope.isWord(callee) || callee.parenthesized)
    return applyForms([OF_VALUE], lowerAll(node.args, scope), node, scope);
  const { name } = callee;
  const values = lowerAll(args, scope);
  if (scope.signatures.has(name.toLowerCase())) return scope.callGame(call(node, name, args), values);
  // Another script's name is the game's to supply, unless its file stands beside this one.
  scope.wanted.push({ by: 'name', text: name, at: callee });
  scope.expect(name, args.length > 0, true);
  const passed = values.map((value) => value.js);
  return {
    js: scope.runtime.call('callScript', js.id(RUN), site(node), js.literal(name), ...passed),
    type: 'any',
    node,
  };
}

export const CALL: Command = {
  name: 'Call',
  help: 'Calls a function.',
  forms: [OF_VALUE],
  operand: 0,
  lower: lowerCall,
};
