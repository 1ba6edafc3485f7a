// Runs a compiled module from its text. An `import()` of each edit would never be collected.

/** Gives what a specifier exports. */
export type Require = (specifier: string) => unknown;

export const translationSpecifier = (locale: string) => `translation:${locale}`;

/**
 * The body of a function that takes `$require` and gives the module's default export. A story's text cannot match
 * these patterns: in its strings, line breaks and quotes are escaped.
 */
export const asFunctionBody = (code: string): string =>
  `"use strict";\n${code
    .replace(/(?<=^|\n)import \{(.*)\} from (".*");(?=\n|$)/g, (_, names: string, specifier: string) => {
      return `const {${names.replaceAll(' as ', ': ')}} = $require(${specifier});`;
    })
    .replace(/\(\) => import\(("translation:[\w-]+")\)/g, 'async () => ({ default: $require($1) })')
    .replace(/(?<=^|\n)export default /, 'return ')}`;

export const runModule = <Export>(code: string, require: Require): Export =>
  new Function('$require', asFunctionBody(code))(require);
