import { PROJECT_EXTENSION } from '../dialects/index.ts';
import { yarn, yarn2 } from '../dialects/yarn/index.ts';
import type { Job, Language } from '../language/language.ts';
import { extensionOf } from '../source/paths.ts';
import { checkedCommands, checkNumbers } from './check-options.ts';
import { readDefinitions } from './definitions.ts';
import { isUnityProject, readUnityProject } from './unity-project.ts';
import { readProject } from './yarn-project.ts';

export interface Expanded {
  paths: string[];
  language: Language;
  job: Job;
  /** The path of each other language's string table, whether or not it has been written yet. */
  stringTables: Record<string, string>;
}

/** Replaces each project among `given` with its source files, and adds its settings. The caller's options win. */
export function expandProjects(given: string[], usual: Language, job: Job): Expanded {
  const { options, files, diagnostics } = job;
  checkNumbers(job);
  let { locale, signatures } = options;
  let commands = checkedCommands(job);
  let language = usual;
  const definitions: string[] = [];
  const named: Record<string, string> = {};
  const written: Record<string, string> = {};

  const paths = given.flatMap((path) => {
    if (extensionOf(path) !== PROJECT_EXTENSION) return [path];
    const source = files.open(path);
    if (!source) return [];
    const project = isUnityProject(source) ? readUnityProject(source, job) : readProject(source, job);
    if (project.version < 3 && usual === yarn) language = yarn2;
    locale ??= project.locale;
    definitions.push(...project.definitions);
    for (const [tag, table] of project.tables) {
      if (tag === locale || options.translations?.[tag]) continue;
      named[tag] = table.text;
      if (files.peek(table.text)) written[tag] = table.text;
      else {
        const message = `There is no file "${table.text}", so the story has no language "${tag}".`;
        diagnostics.report('missing-file', table, message, 'Start it with "spinneret strings --update".', 'warning');
      }
    }
    return project.sources;
  });

  for (const path of [options.definitions ?? [], definitions].flat()) {
    const source = files.open(path);
    const read = source && diagnostics.recover(() => readDefinitions(source, usual.dialect, diagnostics));
    if (!read) continue;
    signatures = { ...read.signatures, ...signatures };
    if (read.commands.length > 0) commands = { ...Object.fromEntries(read.commands), ...commands };
  }
  const translations = { ...written, ...options.translations };
  return {
    paths,
    language,
    job: { ...job, options: { ...options, locale, signatures, commands, translations } },
    stringTables: { ...named, ...options.translations },
  };
}
