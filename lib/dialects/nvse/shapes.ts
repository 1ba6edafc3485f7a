// The engine has two parsers for arguments, and each command names its own. The game's parser takes one value for
// each, so `Floor 1.5 + 0.6` adds to the result. NVSE's takes an expression for each, as in `Ar_List 1.5 + 0.6`.
import type { Type } from '../../expression/dialect.ts';
import { TAKE_EXPRESSIONS, USUAL_COUNTS } from './game-commands.ts';
import type { Command, Vocabulary } from './vocabulary.ts';

/** How one command's arguments are read. */
export interface Shape {
  /** Whether it has the game's parser. */
  isPlain: boolean;
  isBuiltin: boolean;
  isLoose?: boolean;
  takesAll: boolean;
  least: number;
  most: number;
  /** The most that it is known to take. For one of the game's without a signature, more are still passed on. */
  usual: number | undefined;
  returns: Type;
  /** Whether the argument is one operand under either parser. */
  isTight(position: number): boolean;
}

export function builtinShape({ forms = [], isPlain = false, takesAll = false, hasFormat, operand }: Command): Shape {
  const { params = [], rest, returns = 'any' } = forms.at(-1) ?? {};
  const most = rest || hasFormat ? Infinity : params.length;
  const least = forms[0]?.params.length ?? 0;
  // Nothing is added to an array or a function, so `Ar_Size a - 1` and `Call f &x` read as they are meant.
  const isTight = (position: number) => params[position] === 'array' || position === operand;
  return { isPlain, isBuiltin: true, takesAll, least, most, usual: most, returns, isTight };
}

/** For a line that the engine would refuse. */
export function loosened(shape: Shape, builtin: Command | undefined): Shape {
  const most = builtin?.mostWhenLoose ?? shape.most;
  return { ...shape, most, usual: shape.usual === shape.most ? most : undefined, isLoose: true };
}

export function gameShape(key: string, { signatures, assigned }: Vocabulary): Shape {
  const common = { isPlain: !TAKE_EXPRESSIONS.has(key), isBuiltin: false, takesAll: false, isTight: () => false };
  const signature = signatures.get(key);
  if (!signature)
    return {
      ...common,
      least: 0,
      most: Infinity,
      usual: assigned.has(key) ? 0 : USUAL_COUNTS.get(key),
      returns: 'any',
    };
  const { params, optional = 0, rest, returns } = signature;
  const most = rest ? Infinity : params.length;
  return { ...common, least: params.length - optional, most, usual: most, returns };
}
