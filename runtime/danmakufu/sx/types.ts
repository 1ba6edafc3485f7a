// A ph3sx value is a ph3 value or an Int. An array also has a type of its own, which outlasts its elements.
import { Char, type Sequence } from '../values.ts';
import { Int } from './integers.ts';

/** There is one of each, so that `===` compares them. */
export class ValueType {
  readonly name: string;
  /** What `typeof` gives. */
  readonly code: number;
  readonly element: ValueType | undefined;
  /** The type at the bottom of nested arrays. */
  readonly root: ValueType;
  #array: ValueType | undefined;

  constructor(name: string, code: number, element?: ValueType) {
    this.name = name;
    this.code = code;
    this.element = element;
    this.root = element?.root ?? this;
  }

  get array(): ValueType {
    this.#array ??= this === CHAR ? new ValueType('string', 64, this) : new ValueType(`${this.name}[]`, 16, this);
    return this.#array;
  }
}

/** Of no value, and of the elements of `[]`. */
export const VOID = /* @__PURE__ */ new ValueType('void', 0);
export const INT = /* @__PURE__ */ new ValueType('int', 1);
export const FLOAT = /* @__PURE__ */ new ValueType('float', 2);
export const CHAR = /* @__PURE__ */ new ValueType('char', 4);
export const BOOL = /* @__PURE__ */ new ValueType('bool', 8);
/** Something of the game's, which a script can only hold and hand back. */
export const OBJECT = /* @__PURE__ */ new ValueType('object', 32);

export const SCALAR_TYPES = [INT, FLOAT, CHAR, BOOL];

const named = new Map<string, ValueType>();

/** For a name as in a declaration, such as `float[][]`. */
export function typeNamed(name: string): ValueType {
  let type = named.get(name);
  if (!type) {
    if (name.endsWith('[]')) type = typeNamed(name.slice(0, -2)).array;
    else type = SCALAR_TYPES.find((scalar) => scalar.name === name) ?? CHAR.array;
    named.set(name, type);
  }
  return type;
}

/** Without it, an array's first element tells its type. */
const TYPE = Symbol();
type Tagged = unknown[] & { [TYPE]?: ValueType };

export function typeOf(value: unknown): ValueType {
  if (typeof value === 'number') return FLOAT;
  if (value instanceof Int) return INT;
  if (typeof value === 'boolean') return BOOL;
  if (typeof value === 'string') return CHAR.array;
  if (Array.isArray(value)) return arrayType(value);
  if (value === undefined) return VOID;
  return value instanceof Char ? CHAR : OBJECT;
}

const arrayType = (items: Tagged): ValueType => items[TYPE] ?? typeOf(items[0]).array;

export function tagged(items: Tagged, type: ValueType): unknown[] {
  items[TYPE] = type;
  return items;
}

export const elementsOf = (items: Sequence): unknown[] =>
  typeof items === 'string' ? items.split('').map((letter) => new Char(letter)) : items;

/** Whether the engine converts from one type to the other without being asked. */
export function converts(from: ValueType, to: ValueType): boolean {
  if (from === to) return true;
  const [a, b] = [from.element, to.element];
  if (!a && !b) return SCALAR_TYPES.includes(from) && SCALAR_TYPES.includes(to);
  if (!a || !b) return false;
  if (a === VOID || b === VOID || (a.code | b.code) === (INT.code | FLOAT.code)) return true;
  return a.element !== undefined && b.element !== undefined && converts(a, b);
}

export function describeType({ name }: ValueType): string {
  if (name === 'void') return 'nothing';
  return name === 'void[]' ? 'an array' : `${/^[io]/.test(name) ? 'an' : 'a'} ${name}`;
}

export const described = (value: unknown): string => describeType(typeOf(value));
