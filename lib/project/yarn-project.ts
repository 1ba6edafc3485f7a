// A `.yarnproject`: which files make the story, its languages, and where the game's functions are described.
import { mayImport } from '../language/includes.ts';
import type { Job } from '../language/language.ts';
import { Refusal } from '../source/diagnostics.ts';
import type { Files } from '../source/files.ts';
import { type Json, readJson } from '../source/json.ts';
import { normalLocale } from '../source/locale.ts';
import { folderOf, resolveFrom } from '../source/paths.ts';
import type { Source } from '../source/source.ts';
import type { Word } from '../story/tree.ts';
import { entriesOf, expected, fieldsOf, itemsOf, wordOf } from './fields.ts';
import { glob } from './glob.ts';

export interface Project {
  version: number;
  sources: string[];
  definitions: string[];
  locale: string | undefined;
  /** Each other language's string table, which may be yet to be written. */
  tables: Map<string, Word>;
}

const NEWEST_VERSION = 4;
const WORKSPACE_ROOT = /^\$\{workspaceRoot\}[\\/]*/;
const LOCALISATION = '"localisation": { "de": { "strings": "German.csv" } }';

export function readProject(source: Source, job: Job): Project {
  const json = readJson(source, 'bad-project');
  const fields = fieldsOf(json, '{ "projectFileVersion": 3, "sourceFiles": ["**/*.yarn"], "baseLanguage": "en" }');
  const version = readVersion(fields.get('projectfileversion'), job);
  const patterns = (name: string) =>
    itemsOf(fields.get(name.toLowerCase()))
      .map((item) => wordOf(item, `"${name}": ["Dialogue/**/*"]`))
      .filter((pattern) => pattern.text !== '' && mayReach(pattern, job));

  const included = fields.has('sourcefiles') ? patterns('sourceFiles') : [{ ...source.span(0), text: '**/*.yarn' }];
  const sources = findSources(included, patterns('excludeFiles'), job);
  if (sources.length === 0) {
    const hint = 'Check "sourceFiles" and "excludeFiles". Their patterns start from the folder of the project.';
    throw new Refusal('bad-project', included[0] ?? source.span(0), 'This project has no source files.', hint);
  }
  const base = fields.get('baselanguage');
  const locale = base && localeNamed(wordOf(base, '"baseLanguage": "en"').text, base, job);
  const definitions = patterns('definitions').flatMap((pattern) => findDefinitions(pattern, job));
  return { version, sources, definitions, locale, tables: findTables(fields.get('localisation'), locale, job) };
}

function readVersion(version: Json | undefined, { diagnostics }: Job): number {
  if (!version) return NEWEST_VERSION;
  if (typeof version.value !== 'number') throw expected(version, 'a number', '"projectFileVersion": 3');
  if (version.value <= NEWEST_VERSION) return version.value;
  const message = `Version ${version.value} of the project format is newer than ${NEWEST_VERSION}, the newest known.`;
  diagnostics.report('bad-project', version, message, 'Settings that are new in it have no effect.', 'warning');
  return version.value;
}

/** With `imports: false`, a project reaches nothing outside its own folder. */
const mayReach = (path: Word, job: Job): boolean =>
  !/^(?:[\\/$]|[A-Za-z]+:)|(?:^|[\\/])\.\.(?:[\\/]|$)/.test(path.text) || mayImport(path, job);

function findSources(included: Word[], excluded: Word[], { files, diagnostics }: Job): string[] {
  const matching = ({ source, text }: Word, folders = false) => glob(files, folderOf(source.path), text, folders);
  const unwanted = excluded
    .flatMap((pattern) => matching(pattern, true))
    .map((path) => `${files.host.absolute(path)}/`);
  const found = included.flatMap((pattern) => {
    const paths = matching(pattern);
    if (pattern.text.includes('*'))
      return paths.filter((path) => /\.yarn(?:\.txt)?$/i.test(path) || !/[*/]$/.test(pattern.text));
    if (paths.length === 0) {
      const hint = 'Correct the path, or remove it from "sourceFiles".';
      diagnostics.report('missing-file', pattern, `There is no file "${pattern.text}".`, hint, 'warning');
    }
    return paths;
  });
  return found.filter((path) => !unwanted.some((start) => `${files.host.absolute(path)}/`.startsWith(start)));
}

/** `folder`, then each one above it. */
const foldersFrom = (folder: string, { host }: Files): string[] =>
  host
    .absolute(folder)
    .split('/')
    .map((_, up) => resolveFrom(folder, `./${'../'.repeat(up)}`));

/** Godot's `res://` is the folder of the game's `project.godot`. */
function tablePath({ source, text }: Word, files: Files): string {
  const folder = folderOf(source.path);
  if (!text.startsWith('res://')) return resolveFrom(folder, text);
  const below = text.slice('res://'.length);
  const root = foldersFrom(folder, files).find((above) => files.list(above).includes('project.godot'));
  return resolveFrom(root ?? folder, below);
}

/** Only an editor knows its `${workspaceRoot}`. Here it is the nearest folder above the project that has the file. */
function findDefinitions(pattern: Word, { files, diagnostics }: Job): string[] {
  const below = pattern.text.replace(WORKSPACE_ROOT, '');
  const folder = folderOf(pattern.source.path);
  // A pattern that starts with a wildcard would search ever more of the disk.
  for (const start of below === pattern.text || below.startsWith('*') ? [folder] : foldersFrom(folder, files)) {
    const found = glob(files, start, below);
    if (found.length > 0) return found;
  }
  const hint = "The types of the game's functions are inferred without it.";
  diagnostics.report('missing-file', pattern, `There is no file "${pattern.text}".`, hint, 'warning');
  return [];
}

function localeNamed(name: string, at: Json, { diagnostics }: Job): string | undefined {
  const locale = normalLocale(name);
  if (locale) return locale;
  const hint = 'Use a tag such as "en", "de" or "pt-BR".';
  diagnostics.report('bad-project', at, `"${name}" is not a locale, so it is left out.`, hint, 'warning');
  return undefined;
}

function findTables(localisation: Json | undefined, base: string | undefined, job: Job): Map<string, Word> {
  const tables = new Map<string, Word>();
  for (const [name, entry] of entriesOf(localisation, LOCALISATION)) {
    const strings = fieldsOf(entry, LOCALISATION).get('strings');
    const path = strings && wordOf(strings, LOCALISATION);
    // `unity:` names an asset of Unity's own localisation package, not a file.
    if (!path?.text || path.text.startsWith('unity:') || !mayReach(path, job)) continue;
    const locale = localeNamed(name, entry, job);
    if (!locale || locale === base) continue;
    const isRepeated = tables.has(locale);
    if (!isRepeated || locale === name) tables.set(locale, { ...path, text: tablePath(path, job.files) });
    if (!isRepeated) continue;
    const message = `The language "${locale}" is listed under two spellings. "${tables.get(locale)?.text}" is used.`;
    job.diagnostics.report('bad-project', entry, message, 'Remove one.', 'warning');
  }
  return tables;
}
