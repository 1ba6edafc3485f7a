import { validLocale } from '../../runtime/locale.ts';

/** The standard tag for `tag`, which may be spelled as Godot or Unity do; undefined if it is no locale. */
export function normalLocale(tag: string): string | undefined {
  try {
    return validLocale(tag);
  } catch {
    return undefined;
  }
}

export const isLocale = (tag: string): boolean => normalLocale(tag) !== undefined;
