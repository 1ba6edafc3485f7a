import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { defaultName } from '../../bundler/project.ts';
import { languageNamed, languageOfPath, PROJECT_EXTENSION } from '../../dialects/index.ts';
import type { Language } from '../../language/language.ts';
import type { CompileOptions } from '../../language/options.ts';
import { diskHost } from '../../source/disk.ts';
import type { InputFile } from '../../source/files.ts';
import { printable } from '../../source/frame.ts';
import { extensionOf, normalize, stemOf } from '../../source/paths.ts';
import { type Flags, UsageError } from './flags.ts';
import { compileOptions } from './options.ts';

/** What makes one module. */
export interface Unit {
  /** The module's file name, without extension. A script found in a folder keeps its path below that folder. */
  stem: string;
  kind: Language['kind'];
  inputs: InputFile[];
  options: CompileOptions;
}

const isFolder = (path: string) => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

function filesBelow(folder: string, below = ''): string[] {
  return readdirSync(join(folder, below), { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) =>
      entry.isDirectory() ? filesBelow(folder, join(below, entry.name)) : [join(below, entry.name)],
    );
}

/** A folder's files in the named dialect, or else in any. A project among them stands for its Yarn files. */
function sourcesIn(folder: string, named: Language | undefined): string[] {
  const extensions = named && [...named.extensions, ...(named.looseExtensions ?? [])];
  const isWanted = (path: string) =>
    extensions?.includes(extensionOf(path) === PROJECT_EXTENSION ? '.yarn' : extensionOf(path)) ?? languageOfPath(path);
  const found = filesBelow(folder).filter(isWanted);
  if (found.length === 0)
    throw new Error(`The folder "${folder}" has no ${extensions?.join(' or ') ?? 'story or script'} files.`);
  const hasOneProject = found.filter((path) => extensionOf(path) === PROJECT_EXTENSION).length === 1;
  return found.filter((path) => extensionOf(path) !== (hasOneProject ? '.yarn' : PROJECT_EXTENSION));
}

/** Games keep their scores and replays among their scripts, under the same extensions. */
function isGameData(path: string, { encoding }: CompileOptions): boolean {
  const isBinary = diskHost().read(path, { encoding, legacy: 'latin1' })?.problem?.code === 'binary-file';
  if (isBinary) console.error(`${printable(path)}: left out, since it is a binary file.`);
  return isBinary;
}

/** The story files of one call make one story, named after the first argument; each script is a module of its own. */
export function unitsOf(args: string[], flags: Flags): Unit[] {
  if (args.length === 0) throw new UsageError('Name at least one file, folder or .yarnproject.');
  const options = compileOptions(flags);
  const named = languageNamed(options.dialect ?? '');
  const units: Unit[] = [];
  let story: Unit | undefined;
  for (const argument of args) {
    const inFolder = isFolder(argument);
    for (const found of inFolder ? sourcesIn(argument, named) : [argument]) {
      const input = { path: normalize(inFolder ? join(argument, found) : found) };
      if ((named ?? languageOfPath(found))?.kind === 'script') {
        if (inFolder && isGameData(input.path, options)) continue;
        units.push({
          stem: inFolder ? normalize(found).replace(/\.[^./]*$/, '') : stemOf(found),
          kind: 'script',
          inputs: [input],
          options,
        });
      } else if (story) story.inputs.push(input);
      else {
        const stem = inFolder ? basename(resolve(argument)) : stemOf(argument);
        const name = options.name ?? defaultName(resolve(argument), dirname(resolve(argument)));
        const translationSpecifier = (locale: string) => `./${encodeURIComponent(stem)}.${locale}.js`;
        story = {
          stem,
          kind: 'story',
          inputs: [input],
          options: { ...options, name, translationSpecifier },
        };
        units.push(story);
      }
    }
  }
  return units;
}

/** For the commands that work on one story or one script. */
export function onlyUnit(args: string[], flags: Flags, kind: Unit['kind']): Unit {
  const [unit, ...more] = unitsOf(args, flags).filter((candidate) => candidate.kind === kind);
  if (unit && more.length === 0) return unit;
  throw new UsageError(
    kind === 'story'
      ? 'This command takes a story. A script is run with "spinneret run".'
      : 'This command takes one script. A story is played with "spinneret play".',
  );
}
