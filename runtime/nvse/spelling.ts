// The game's names, in any letter case.
import { own } from '../context.ts';

/** The spelling that `holder` itself has for a name. */
export function spelling(holder: object, name: string): string | undefined {
  if (Object.hasOwn(holder, name)) return name;
  const folded = name.toLowerCase();
  return Object.getOwnPropertyNames(holder).find((key) => key.toLowerCase() === folded);
}

export const find = (holder: object | undefined, name: string): unknown =>
  holder && own(holder, spelling(holder, name) ?? name);

/** A field of the reference, or a method of its class; never what every object inherits. */
export function fieldOf(ref: object, name: string): unknown {
  for (let holder = ref; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
    const key = spelling(holder, name);
    if (key !== undefined && (holder === ref || key !== 'constructor')) return Reflect.get(ref, key);
  }
  return undefined;
}
