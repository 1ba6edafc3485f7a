/** How tightly the operators bind. The values are the engine's own. */
export const POWERS = {
  assignment: 2,
  pair: 3,
  or: 5,
  and: 7,
  range: 9,
  equality: 13,
  ordering: 15,
  bitOr: 16,
  bitAnd: 17,
  shift: 18,
  sum: 19,
  product: 21,
  power: 23,
  prefix: 25,
  access: 90,
} as const;
