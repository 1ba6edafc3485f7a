// No specifier names `C# game/a.js` both for Node, which reads it as a URL, and for bundlers, which read it as a path.
// So a built module imports such a file through `NAME.import%201.js`, which the two take for different files.
import { pathWrittenAs, URL_ONLY } from '../../bundler/specifiers.ts';
import { escapeForUrl } from '../../source/paths.ts';

const IMPORT = /^import (\{.*\}) from (".*");$/gm;

/** A module's code with such imports forwarded, and the files to put beside it, by name. */
export function withForwarders(code: string, stem: string): { code: string; forwarders: Map<string, string> } {
  const forwarders = new Map<string, string>();
  let count = 0;
  const forwarded = code.replace(IMPORT, (line, clause: string, quoted: string) => {
    const specifier: string = JSON.parse(quoted);
    if (!URL_ONLY.test(specifier.replace(/\?.*/, ''))) return line;
    const names = [...new Set(clause.match(/(?<=[{,]\s*)[^\s,}]+/g))].join(', ');
    const forwarder = (reader: string, to: string) =>
      `// Written by Spinneret, for ${reader}.\nexport {${names}} from ${JSON.stringify(to)};\n`;
    const name = `${stem}.import ${++count}.js`;
    const escaped = escapeForUrl(name).replaceAll(' ', '%20');
    forwarders.set(name, forwarder('Node and browsers', specifier));
    forwarders.set(escaped, forwarder('bundlers', pathWrittenAs(specifier)));
    return `import ${clause} from ${JSON.stringify(`./${escaped}`)};`;
  });
  return { code: forwarded, forwarders };
}
