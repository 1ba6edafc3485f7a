// Compiles each other language's string table to a module of its own.
import { pluralForms } from '../../../runtime/plural.ts';
import * as js from '../../emit/builders.ts';
import { printChunk } from '../../emit/print.ts';
import { RuntimeImports } from '../../emit/runtime-imports.ts';
import { cached } from '../../language/cache.ts';
import type { Job, TranslationModule } from '../../language/language.ts';
import { Diagnostics, Refusal } from '../../source/diagnostics.ts';
import { isLocale } from '../../source/locale.ts';
import { Source, type Span } from '../../source/source.ts';
import { spanOf } from '../../tables/csv.ts';
import type { CheckedStory } from '../analyze.ts';
import { StoryScope } from '../lower/scope.ts';
import { TextBuilder } from '../lower/text.ts';
import type { Text } from '../tree.ts';
import { hasPlainly, readCell } from './cells.ts';
import { linesOf, lockFits, matchEntries, type StoryLine } from './lines.ts';
import { columnIn, type Entry, NEEDS_UPDATE, readStringTable } from './string-table.ts';

/** One module for each language in the option `translations`. */
export function compileTranslations(story: CheckedStory, job: Job): TranslationModule[] {
  const { options, files, diagnostics } = job;
  const tables = Object.entries(options.translations ?? {});
  const lines = tables.length > 0 ? linesOf(story) : [];
  return tables.flatMap(([locale, path]) => {
    if (!isLocale(locale) || locale === (options.locale ?? 'en')) {
      const message = `"${locale}" is ${isLocale(locale) ? "the story's own language" : 'not a locale'}.`;
      const hint =
        'Name a translation with a tag such as "de" or "pt-BR", and the story\'s own language with --locale.';
      diagnostics.report('bad-option', new Source(path, '').span(0), message, hint);
      return [];
    }
    const source = files.open(path);
    if (!source) return [];
    const table = cached(job, `strings ${path}`, [source.text], (own) => own.recover(() => readStringTable(source)));
    if (!table) return [];
    const column = columnIn(table.header, 'text');
    return [{ locale, code: new Translation(story, job, locale, source, column).compile(lines, table.entries) }];
  });
}

/** A cell is read as a text of its own, but a run-time error in it names its place in the table. */
class CellSource extends Source {
  readonly #place: () => Span;

  constructor(path: string, text: string, place: () => Span) {
    super(path, text);
    this.#place = place;
  }

  override locate(): { line: number; column: number } {
    const { source, start } = this.#place();
    return source.locate(start);
  }
}

class Translation {
  readonly #locale: string;
  readonly #source: Source;
  readonly #textColumn: number;
  readonly #story: CheckedStory;
  readonly #job: Job;
  readonly #runtime = new RuntimeImports();

  constructor(story: CheckedStory, job: Job, locale: string, source: Source, textColumn: number) {
    this.#story = story;
    this.#job = job;
    this.#locale = locale;
    this.#source = source;
    this.#textColumn = textColumn;
  }

  compile(lines: StoryLine[], entries: Entry[]): string {
    for (const entry of entries.filter(({ overflows }) => overflows)) {
      const hint = 'If a cell has the delimiter in it, put that cell in double quotes.';
      this.#warn('bad-translation', entry, `It has more cells than the header. ${FALLS_BACK}`, hint);
    }
    const whole = entries.filter(({ overflows }) => !overflows);
    const matched = matchEntries(lines, whole);
    this.#warnOfUnused(whole, matched);
    const properties = [...matched].flatMap(([line, entry]) => {
      const lowered = entry.text !== '' && this.#lower(line, entry);
      return lowered ? [js.property(line.id, lowered)] : [];
    });
    const imports = this.#runtime.used.size > 0 ? [this.#runtime.declaration(this.#story.dialect.runtime)] : [];
    return printChunk([...imports, js.exportDefault(js.tall(js.object(properties)))]).code;
  }

  #warn(code: 'bad-translation' | 'stale-translation', entry: Entry, message: string, hint: string): void {
    this.#job.diagnostics.report(
      code,
      this.#spanOf(entry),
      `In row ${entry.row.number} (${entry.id}): ${message}`,
      hint,
    );
  }

  #spanOf({ row }: Entry): Span {
    return spanOf(this.#source, row, this.#textColumn);
  }

  #warnOfUnused(entries: Entry[], matched: Map<StoryLine, Entry>): void {
    const used = new Map([...matched.values()].map((entry) => [entry.id, entry]));
    const serving = new Set(matched.values());
    for (const entry of entries) {
      if (entry.text === '' || serving.has(entry)) continue;
      const twin = used.get(entry.id);
      if (twin)
        this.#warn('bad-translation', entry, `Row ${twin.row.number} has the same id, and is used.`, 'Remove one.');
      else
        this.#warn(
          'stale-translation',
          entry,
          'The story has no such line.',
          `${UPDATE} Remove the row if the line is gone.`,
        );
    }
  }

  #lower({ text: original, lock }: StoryLine, entry: Entry): js.Expression | undefined {
    const { dialect, symbols } = this.#story;
    const diagnostics = new Diagnostics();
    const scope = new StoryScope(
      { dialect, symbols, options: this.#job.options, diagnostics, binding: '' },
      this.#runtime,
    );
    const cell = new CellSource(this.#source.path, entry.text, () => this.#spanOf(entry));
    const text = diagnostics.guard(() => checkForms(readCell({ dialect, diagnostics }, cell, original), this.#locale));
    // The values stay with the story's own line. The module has no map, so the printer need not track each cell.
    const bare = text && { ...text, ...this.#source.span(0), wordsStart: 0, values: [] };
    const lowered = bare && diagnostics.guard(() => new TextBuilder(scope, this.#locale).line(bare));

    // Brackets that are plain text in the original may be so in its translation.
    const fault = diagnostics.list.find(
      ({ severity }) => severity === 'error' || !(hasPlainly(original, '[') || hasPlainly(original, ']')),
    );
    if (fault || !text) {
      const cause = fault?.message.replace(' It will be shown as it is written.', '');
      this.#warn('bad-translation', entry, `${cause} ${FALLS_BACK}`, fault?.hint ?? '');
      return undefined;
    }
    const dropped = shownValues(original).find(
      (index) => !entry.text.includes(`{${index}}`) && !shownValues(text).includes(index),
    );
    if (entry.isMarked)
      this.#warn('stale-translation', entry, STALE, `Revise it, and remove "${NEEDS_UPDATE.trim()}".`);
    else if (!lockFits(entry.lock, lock)) this.#warn('stale-translation', entry, STALE, UPDATE);
    else if (dropped !== undefined)
      this.#warn('bad-translation', entry, `It leaves out {${dropped}}.`, 'Put it where the value belongs.');
    return lowered;
  }
}

const FALLS_BACK = 'The original line is shown instead.';
const STALE = 'The line has changed since it was translated.';
const UPDATE = 'Run "spinneret strings --update" to bring the table up to date.';

const shownValues = ({ speaker, pieces }: Text) =>
  [...(speaker ?? []), ...pieces].filter((piece) => typeof piece === 'number');

/** A form that is missing would stop the game, and only in that language. */
function checkForms(text: Text, locale: string): Text {
  for (const piece of [...(text.speaker ?? []), ...text.pieces]) {
    if (typeof piece !== 'object' || piece.name === 'select' || piece.forms.has('other')) continue;
    const missing = (piece.name === 'plural' ? pluralForms(locale) : ['other']).find((form) => !piece.forms.has(form));
    if (missing)
      throw new Refusal(
        'bad-translation',
        piece.span,
        `[${piece.name}] has no text for "${missing}".`,
        `Add ${missing}="...".`,
      );
  }
  return text;
}
