// What compiled stories call. A released module must run on every later runtime, so no name here can go.
export { invoke, own } from './context.ts';
export { plural } from './plural.ts';
export { random, roll } from './random.ts';
export { callGame, callImport, replay, runGame, runImport } from './story/calls.ts';
export { createChapters } from './story/chapters/define.ts';
export { translateChapters } from './story/chapters/languages.ts';
export { choice, defineStory, followMoves } from './story/coarse-module.ts';
export { command } from './story/commands.ts';
export { declaredAs } from './story/declared-commands.ts';
export { createStory } from './story/define.ts';
export { keepLocals, setLocal } from './story/locals.ts';
export { markSeen, timesSeen } from './story/marks.ts';
export { createMirror } from './story/mirror.ts';
export { detour, replace } from './story/moves.ts';
export { canEnter, getNode, visitCount } from './story/nodes.ts';
export { candidatesOf, countPick, enterGroup, hasAnyContent, pickLine } from './story/saliency.ts';
export { keepEnums } from './story/saves/enums.ts';
export { keepGenerators } from './story/saves/generators.ts';
export { followGroups } from './story/saves/groups.ts';
export { listChanges } from './story/saves/losses/changes.ts';
export { followPast } from './story/saves/losses/past.ts';
export { keepMarks } from './story/saves/marks/keep.ts';
export { followSplits } from './story/saves/splits.ts';
export { followTag } from './story/saves/tags.ts';
export { branch, fork, menu, move, option, pause, wait } from './story/script.ts';
export { loadCommand, saveCommand } from './story/slots.ts';
export { spans } from './story/text.ts';
export { cancelTimer, getTimer, resetTimer, startTimer, timers } from './story/timers.ts';
export { translatable } from './story/translations.ts';
export { refuseOtherTypes, refuseSmartOrOtherTypes } from './story/typed.ts';
export { playWaiting } from './story/waiting.ts';
export { element, extreme, fields, find, insert, len, list, remove, update } from './vnkit/collections.ts';
export { clock, since } from './vnkit/dates.ts';
export {
  absolute,
  clamped,
  contains,
  joinItems,
  keysOf,
  lengthOf,
  lowerCase,
  pickItem,
  sliceOf,
  sorted,
  splitText,
  sumOf,
  upperCase,
  valuesOf,
} from './vnkit/everyday.ts';
export { generate } from './vnkit/generators.ts';
export { callStored, known, scoped } from './vnkit/stored.ts';
export { rowRange, rowsWhere, table } from './vnkit/tables.ts';
export { add, equal, flooredRemainder, num, present, str, text, truthy } from './vnkit/values.ts';
export { callGameOr, refusingNull, runGameOr } from './vnkit/yielding.ts';
export { format } from './yarn/format.ts';
export { divide, jennyBool, jennyNumber, jennyText, modulo, roundAway, wholeRandomRange } from './yarn/jenny.ts';
export { jennyPlural } from './yarn/jenny-plural.ts';
export { checked, dec, inc, replacement } from './yarn/shared.ts';
export { integerRemainder, randomRange, roundToEven, yarnBool, yarnNumber, yarnText } from './yarn/spinner.ts';
