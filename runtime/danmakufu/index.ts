// `spinneret/runtime/danmakufu`: what compiled Danmakufu scripts call.
export * from '../script/index.ts';
export { arrayOf, element, erased, join, minus, plus, range, share, stepped, withElement } from './arrays.ts';
export * from './library.ts';
export { defineScript, startTask } from './tasks.ts';
export { assigned, char, keepType, order, toGame, toReal, toText, truthy, undeclared } from './values.ts';
