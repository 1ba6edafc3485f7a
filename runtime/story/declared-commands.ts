// The arguments of commands whose parameters the story was told of.
import { fail, type Site } from '../errors.ts';
import { type ArgumentReader, spelledValue } from './commands.ts';

/**
 * Reads each argument as its parameter's type where it can be one. `types` is by command, and a last type that ends
 * in `...` repeats. `boolean:NAME` is also true when it is given as NAME, as in Yarn Spinner for Unity.
 * With a `site`, an argument that cannot be its number or boolean is an error there.
 */
export const declaredAs =
  (types: Record<string, string[]>, site?: Site): ArgumentReader =>
  (value, text, index, name) => {
    const params = (Object.hasOwn(types, name) && types[name]) || [];
    const param = params[index] ?? (params.at(-1)?.endsWith('...') ? params.at(-1) : undefined);
    const [type, flag] = param?.replace(/\.\.\.$/, '').split(':') ?? [];
    if (type === 'string') return text;
    if (flag === text.toLowerCase()) return true;
    const spelled = spelledValue(text);
    if (typeof value === type || (type !== 'number' && type !== 'boolean')) return value;
    if (typeof spelled === type) return spelled;
    return site ? fail(`<<${name}>> needs a ${type} as argument ${index + 1}, but got "${text}".`, site) : value;
  };
