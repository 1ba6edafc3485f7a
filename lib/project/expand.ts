import { PROJECT_EXTENSION } from '../dialects/index.ts';
import type { Dialect } from '../expression/dialect.ts';
import type { Job } from '../expression/language.ts';
import { extensionOf } from '../source/paths.ts';
import { readDefinitions } from './definitions.ts';
import { readProject } from './yarn-project.ts';

export interface Expanded {
  paths: string[];
  job: Job;
  /** The path of each other language's string table, whether or not it has been written yet. */
  stringTables: Record<string, string>;
}

/** Replaces each project among `given` with its source files, and adds its settings. The caller's options win. */
export function expandProjects(given: string[], dialect: Dialect, job: Job): Expanded {
  const { options, files, diagnostics } = job;
  let { locale, signatures } = options;
  const definitions: string[] = [];
  const named: Record<string, string> = {};
  const written: Record<string, string> = {};

  const paths = given.flatMap((path) => {
    if (extensionOf(path) !== PROJECT_EXTENSION) return [path];
    const source = files.open(path);
    if (!source) return [];
    const project = readProject(source, job);
    locale ??= project.locale;
    definitions.push(...project.definitions);
    for (const [language, table] of project.tables) {
      if (language === locale || options.translations?.[language]) continue;
      named[language] = table.text;
      if (files.peek(table.text)) written[language] = table.text;
      else {
        const message = `There is no file "${table.text}", so the story has no language "${language}".`;
        diagnostics.report('missing-file', table, message, 'Start it with "spinneret strings --update".', 'warning');
      }
    }
    return project.sources;
  });

  for (const path of [options.definitions ?? [], definitions].flat()) {
    const source = files.open(path);
    const read = source && diagnostics.recover(() => readDefinitions(source, dialect));
    if (read) signatures = { ...read, ...signatures };
  }
  const translations = { ...written, ...options.translations };
  return {
    paths,
    job: { ...job, options: { ...options, locale, signatures, translations } },
    stringTables: { ...named, ...options.translations },
  };
}
