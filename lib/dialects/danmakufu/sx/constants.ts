import type { Type } from '../../../expression/dialect.ts';

const { PI, SQRT2 } = Math;
const SQRT_PI = 1.772453850905516;
const PHI = (1 + Math.sqrt(5)) / 2;

const INTS = {
  NULL: 0,
  VAR_INT: 1,
  VAR_FLOAT: 2,
  VAR_REAL: 2,
  VAR_CHAR: 4,
  VAR_BOOL: 8,
  VAR_ARRAY: 16,
  VAR_STRING: 64,
  LERP_LINEAR: 0,
  LERP_SMOOTH: 1,
  LERP_SMOOTHER: 2,
  LERP_ACCELERATE: 3,
  LERP_DECELERATE: 4,
  FLOAT_TYPE_SUBNORMAL: -2,
  FLOAT_TYPE_NORMAL: -1,
  FLOAT_TYPE_ZERO: 0,
  FLOAT_TYPE_INFINITY: 1,
  FLOAT_TYPE_NAN: 2,
};

const FLOATS = {
  INF: Infinity,
  NAN: Number.NaN,
  M_PI: PI,
  M_PI_2: PI / 2,
  M_PI_4: PI / 4,
  M_PI_X2: PI * 2,
  M_PI_X4: PI * 4,
  M_1_PI: 1 / PI,
  M_2_PI: 2 / PI,
  M_SQRTPI: SQRT_PI,
  M_1_SQRTPI: 1 / SQRT_PI,
  M_2_SQRTPI: 2 / SQRT_PI,
  M_SQRT2: SQRT2,
  M_SQRT2_2: SQRT2 / 2,
  M_SQRT2_X2: SQRT2 * 2,
  M_E: Math.E,
  M_LOG2E: Math.LOG2E,
  M_LOG10E: Math.LOG10E,
  M_LN2: Math.LN2,
  M_LN10: Math.LN10,
  M_PHI: PHI,
  M_1_PHI: 1 / PHI,
};

const rowsOf = (type: Type, values: Record<string, number>) =>
  Object.entries(values).map(([name, value]) => [name, type, value] as const);

/** The constants that belong to ph3sx's language. */
export const CONSTANTS = [...rowsOf('int', INTS), ...rowsOf('number', FLOATS)];
