// `spinneret/runtime/danmakufu`: what compiled Danmakufu scripts call.
export * from '../script/index.ts';
export {
  arrayOf,
  counterLike,
  element,
  erased,
  join,
  minus,
  plus,
  range,
  share,
  stepped,
  withElement,
} from './arrays.ts';
export * from './library.ts';
export * from './sx/index.ts';
export { defineScript, startTask } from './tasks.ts';
export { assigned, char, holds, keepType, order, toGame, toReal, toText, truthy, undeclared } from './values.ts';
