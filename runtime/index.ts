// `spinneret/runtime`. A game imports the first group; the rest is what compiled stories call.

export { callGame, invoke, own } from './context.ts';
export { StoryError } from './errors.ts';
export { plural } from './plural.ts';
export { random, roll } from './random.ts';
export { defineStory } from './story/define.ts';
export { choice, command, pause, spans, wait } from './story/events.ts';
export { detour, replace, setLocal } from './story/flow.ts';
export { markSeen, timesSeen } from './story/marks.ts';
export { followMoves } from './story/moves.ts';
export { canEnter, getNode, visitCount } from './story/nodes.ts';
export { enterGroup, hasAnyContent, pickLine } from './story/saliency.ts';
export {
  deleteSlot,
  getSaveData,
  getSaveSlots,
  loadCommand,
  loadSlot,
  type SlotData,
  saveCommand,
  saveSlot,
} from './story/slots.ts';
export { cancelTimer, getTimer, resetTimer, startTimer, timers } from './story/timers.ts';
export { translatable } from './story/translations.ts';
export { refuseOtherTypes, refuseSmartOrOtherTypes } from './story/typed.ts';
export type * from './story/types.ts';
export { element, extreme, fields, find, insert, len, list, remove, update } from './vnkit/collections.ts';
export { clock, since } from './vnkit/dates.ts';
export { generate } from './vnkit/generators.ts';
export { callStored, known, scoped } from './vnkit/stored.ts';
export { rowRange, rowsWhere, table } from './vnkit/tables.ts';
export { add, equal, num, present, str, text, truthy } from './vnkit/values.ts';
export { format } from './yarn/format.ts';
export { divide, jennyBool, jennyNumber, jennyText, modulo, roundAway, wholeRandomRange } from './yarn/jenny.ts';
export { checked, dec, inc, replacement } from './yarn/shared.ts';
export { integerRemainder, randomRange, roundToEven, yarnBool, yarnNumber, yarnText } from './yarn/spinner.ts';
