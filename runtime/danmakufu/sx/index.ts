// What compiled ph3sx scripts call, besides that which they share with ph3.
export {
  combining,
  counterOfType,
  extended,
  intArray,
  itemAt,
  itemsOf,
  joinValues,
  sizeOf,
  sliceOf,
  withItem,
  withNestedItem,
} from './arrays.ts';
export * from './boundary.ts';
export * from './calls.ts';
export {
  castLike,
  castToString,
  keepArray,
  keepBool,
  keepChar,
  keepFloat,
  keepInt,
  keepLike,
  textOfValue,
  toBool,
  toChar,
  toFloat,
  toInt,
} from './conversions.ts';
export {
  boxInt,
  floatToInt,
  intAnd,
  intDifference,
  intLeft,
  intModulo,
  intOr,
  intPower,
  intProduct,
  intQuotient,
  intRight,
  intSum,
  intXor,
} from './integers.ts';
export * from './interpolation.ts';
export * from './library.ts';
export * from './maths.ts';
export * from './operators.ts';
export * from './random.ts';
export * from './text.ts';
