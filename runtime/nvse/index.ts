// `spinneret/runtime/nvse`: what compiled NVSE scripts call.
export * from '../script/index.ts';
export * from './arrays.ts';
export { call, toGame, udf } from './calls.ts';
export { defineScript, inTurn } from './machine.ts';
export * from './operators.ts';
export { command, concerns, member, setMember, word } from './references.ts';
export * from './strings.ts';
export {
  asArray,
  asNumber,
  asPair,
  asRef,
  asString,
  equal,
  near,
  order,
  toNumeric,
  toText,
  truthy,
  whole,
} from './values.ts';
