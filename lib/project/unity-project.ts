// Before Yarn Spinner 2.3 a project was a Yarn file of declarations, and Unity kept its settings in a `.meta` file.
import type { Job } from '../language/language.ts';
import { normalLocale } from '../source/locale.ts';
import { folderOf, resolveFrom } from '../source/paths.ts';
import type { Source } from '../source/source.ts';
import { glob } from './glob.ts';
import type { Project } from './yarn-project.ts';

export const isUnityProject = ({ text }: Source): boolean => /^title\s*:/m.test(text) && !/^\s*\{/.test(text);

const GUID = /\bguid: (\w+)/;

/** Without its `.meta` file, it stands for the Yarn files in its folder. */
export function readUnityProject(source: Source, { files, options }: Job): Project {
  const metaOf = (path: string) => files.peek(`${path}.meta`)?.text ?? '';
  const meta = metaOf(source.path);
  const folder = folderOf(source.path);
  const steps = files.host.absolute(folder).split('/').reverse().indexOf('Assets');
  const assets = resolveFrom(folder, `./${'../'.repeat(options.imports === false ? 0 : Math.max(0, steps))}`);
  const byGuid = (pattern: string) =>
    new Map(glob(files, assets, pattern).map((path) => [GUID.exec(metaOf(path))?.[1], path]));

  const listed = /^ *sourceScripts:\s*\n((?: *- .*\s*\n)+)/m.exec(meta)?.[1]?.split('\n') ?? [];
  const scripts = listed.length > 0 ? byGuid('**/*.yarn') : undefined;
  const sources = scripts
    ? listed.flatMap((line) => scripts.get(GUID.exec(line)?.[1] ?? '') ?? [])
    : glob(files, folder, '**/*.yarn');

  const language = /^ *defaultLanguage: (\S+)/m.exec(meta)?.[1];
  const locale = language && normalLocale(language);
  const translated = [...meta.matchAll(/languageID: (\S+)\s+stringsFile: \{fileID: \d+, guid: (\w+)/g)];
  const sheets = translated.length > 0 ? byGuid('**/*.csv') : undefined;
  const tables: Project['tables'] = new Map();
  for (const [, tag = '', guid] of translated) {
    const path = sheets?.get(guid);
    const normal = normalLocale(tag);
    // Unity lists both `zh-CHS` and `zh-Hans`. The standard spelling wins.
    if (path && normal && (normal === tag || !tables.has(normal)))
      tables.set(normal, { ...source.span(0), text: path });
  }
  // Its own node comes last, so that the story does not start there.
  return { version: 1, sources: [...sources, source.path], definitions: [], locale, tables };
}
