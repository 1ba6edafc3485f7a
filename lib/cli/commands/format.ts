import { realpathSync } from 'node:fs';
import { languageOfPath } from '../../dialects/index.ts';
import { createJob, prepare } from '../../prepare.ts';
import { Diagnostics } from '../../source/diagnostics.ts';
import { iconv } from '../../source/disk.ts';
import { printable } from '../../source/frame.ts';
import { counted } from '../../source/words.ts';
import { formatStory, parseToFormat } from '../../story/format/index.ts';
import { isStoryLanguage } from '../../story/language.ts';
import { type Command, READING } from '../arguments/command.ts';
import { type Flags, UsageError } from '../arguments/flags.ts';
import { type Unit, unitsOf } from '../arguments/inputs.ts';
import { type Original, readOriginal, replaceIn } from '../output/rewrite.ts';
import { printDiagnostics } from '../output/terminal.ts';
import { writeAtomically } from '../output/write.ts';

export const command: Command = {
  usage: 'format [...files]',
  summary: 'Lay out story files in one style',
  flags: {
    '--check': 'Change nothing; list the files that would change, and fail if there are any',
    '--dialect <name>': READING['--dialect <name>'],
    '--encoding <name>': READING['--encoding <name>'],
  },
  run: format,
};

function format(args: string[], flags: Flags): number {
  const stories = unitsOf(args, flags).filter(({ kind }) => kind === 'story');
  if (stories.length === 0) throw new UsageError('This command takes story files. Scripts are not formatted.');
  const results = new Map(stories.flatMap(byExtension).flatMap(formatFiles));
  const changed = [...results].flatMap(([path, bytes]) => (bytes instanceof Buffer ? [{ path, bytes }] : []));
  const failed = [...results.values()].filter((result) => result === 'failed').length;

  // Renaming over a link would replace the link, and leave its file as it was.
  if (!flags.check) writeAtomically(new Map(changed.map(({ path, bytes }) => [realpathSync(path), bytes])));
  for (const { path } of changed) console.log(`${flags.check ? 'Would format' : 'Formatted'} ${printable(path)}`);
  if (failed > 0) console.error(`Left ${counted(failed, 'file')} alone because of errors.`);
  else if (changed.length === 0) console.log(`Nothing to change in ${counted(results.size, 'file')}.`);
  return failed > 0 || (flags.check && changed.length > 0) ? 1 : 0;
}

/** Files of several dialects make no story, but can be formatted in one call. */
function byExtension(unit: Unit): Unit[] {
  if (unit.options.dialect) return [unit];
  const languages = new Set(unit.inputs.map(({ path }) => languageOfPath(path)));
  return [...languages].map((language) => ({
    ...unit,
    inputs: unit.inputs.filter(({ path }) => languageOfPath(path) === language),
  }));
}

type Result = [path: string, outcome: Buffer | 'unchanged' | 'failed'];

function formatFiles({ inputs, options }: Unit): Result[] {
  const opening = new Diagnostics();
  const prepared = opening.guard(() => prepare(inputs, createJob(inputs, options, opening)));
  const results = failures(opening);
  if (!prepared || !isStoryLanguage(prepared.language)) return results;
  const { dialect } = prepared.language;
  for (const source of prepared.sources) {
    const diagnostics = new Diagnostics();
    if (!parseToFormat(source, dialect, diagnostics)) {
      results.push(...failures(diagnostics));
      continue;
    }
    const { path } = source;
    const text = formatStory(source.text, dialect);
    results.push([
      path,
      text === source.text ? 'unchanged' : encoded(readOriginal(path, prepared.job.files.encodings), text),
    ]);
  }
  return results;
}

function failures({ list }: Diagnostics): Result[] {
  const errors = list.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) printDiagnostics(errors);
  return errors.map(({ path }) => [path, 'failed']);
}

function encoded(original: Original, text: string): Buffer | 'failed' {
  const { path, bytes, encoding } = original;
  if (iconv().encode(original.text, encoding, { addBOM: false }).equals(bytes)) return replaceIn(original, text);
  console.error(
    `${printable(path)}: rewriting it as ${encoding} would damage it. Save it as UTF-8, or pass --encoding.`,
  );
  return 'failed';
}
