// `spinneret/runtime/nvse`: what compiled NVSE scripts call.
export * from '../script/index.ts';
export * from './arrays.ts';
export { call, command, concerns, defineScript, inTurn, member, setMember, toGame, udf, word } from './calls.ts';
export * from './operators.ts';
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
