import { compile } from '../../../compile.ts';
import type { Job } from '../../../language/language.ts';
import type { CompileOptions } from '../../../language/options.ts';
import { createJob, type Prepared, prepare } from '../../../prepare.ts';
import { type Diagnostic, Diagnostics } from '../../../source/diagnostics.ts';
import { analyzeStory } from '../../../story/analyze.ts';
import { isStoryLanguage } from '../../../story/language.ts';
import type { Symbols } from '../../../story/symbols.ts';
import { compileTranslations } from '../../../story/translation/index.ts';

interface Checked {
  diagnostics: Diagnostic[];
  /** A story's, even with errors. */
  symbols?: Symbols | undefined;
}

/** What makes one module: the files of a story, or a script. It keeps its findings until a file that it read changes. */
export class Unit {
  readonly inputs: string[];
  readonly options: CompileOptions;
  readonly #read = new Set<string>();
  readonly #findings = new Map<unknown, unknown>();

  /** Those of the last check, which may be of earlier text. */
  lastSymbols: Symbols | undefined;

  constructor(inputs: string[], options: CompileOptions) {
    this.inputs = inputs;
    this.options = { ...options, lint: true };
  }

  /** Drops its findings if they depend on the file at `path`; without a path, in any case. */
  forget(path?: string): void {
    if (path !== undefined && !this.#read.has(path)) return;
    this.#findings.clear();
    this.#read.clear();
  }

  /** The result of `work` on the unit's present text; undefined if its files cannot be read at all. */
  find<T>(work: (prepared: Prepared, unit: Unit) => T): T | undefined {
    if (!this.#findings.has(work)) this.#findings.set(work, this.#attempt(work));
    // Each result is kept under the function that gave it.
    return this.#findings.get(work) as T | undefined;
  }

  /** What `spinneret check` says. */
  get checked(): Checked {
    return this.find(check) ?? this.#compiled();
  }

  #attempt<T>(work: (prepared: Prepared, unit: Unit) => T): T | undefined {
    const inputs = this.inputs.map((path) => ({ path }));
    const job = createJob(inputs, this.options, new Diagnostics());
    try {
      return job.diagnostics.guard(() => {
        const prepared = prepare(inputs, job);
        return prepared.sources.length > 0 ? work(prepared, this) : undefined;
      });
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    } finally {
      this.#noteReads(job);
    }
  }

  #noteReads({ files }: Job): void {
    for (const path of files.requested) this.#read.add(files.host.absolute(path));
  }

  /** Where the check was cut short, the compiler words the reason. */
  #compiled(): Checked {
    const inputs = this.inputs.map((path) => ({ path }));
    const checked = { diagnostics: compile(inputs, this.options).diagnostics };
    this.#findings.set(check, checked);
    return checked;
  }
}

/** A story is not linked or printed, which finds no faults and takes much of a build's time. */
function check({ language, sources, job }: Prepared, unit: Unit): Checked {
  const { diagnostics, options } = job;
  const story = isStoryLanguage(language) ? analyzeStory(language.dialect, sources, job) : undefined;
  unit.lastSymbols = story?.symbols;
  if (!story) language.compileModule(sources, job);
  else if (!diagnostics.failed) compileTranslations(story, job);
  return { diagnostics: diagnostics.sorted(options.ignore), symbols: story?.symbols };
}
