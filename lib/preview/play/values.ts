// Values as a writer reads and types them.
import { fail } from '../../../runtime/errors.ts';

export const spell = (value: unknown): string =>
  typeof value === 'number' ? `${value}` : (JSON.stringify(value) ?? 'null');

/** Where any type will do, what is not JSON is text. */
export function readValue(text: string, type: string): unknown {
  if (type === 'string') return text;
  const word = text.trim();
  if (type === 'number') return word && !Number.isNaN(Number(word)) ? Number(word) : fail(`"${text}" is not a number.`);
  if (type === 'boolean')
    return /^(?:true|false)$/.test(word) ? word === 'true' : fail(`"${text}" is not true or false.`);
  try {
    return JSON.parse(word || 'null');
  } catch {
    return /^[[{"]/.test(word) ? fail(`${word} is not JSON. Write it like ["rope", 2] or { "name": "Ada" }.`) : text;
  }
}
