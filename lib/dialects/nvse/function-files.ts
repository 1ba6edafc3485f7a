// The user functions in files of their own that a script names. They are compiled into its module.
import { fileKey } from '../../../runtime/nvse/function-files.ts';
import * as js from '../../emit/builders.ts';
import { Names } from '../../emit/names.ts';
import { type Chunk, printChunk } from '../../emit/print.ts';
import type { Job } from '../../language/language.ts';
import type { ScriptModule } from '../../script/scope.ts';
import { RUN } from '../../script/statements.ts';
import { Diagnostics } from '../../source/diagnostics.ts';
import { folderOf, stemOf } from '../../source/paths.ts';
import { Source } from '../../source/source.ts';
import { Locator } from './locator.ts';
import { onlyFunction } from './lower.ts';
import { NvseScope, type Wanted } from './scope.ts';
import type { ScriptFile } from './tree.ts';

export type CompileFile = (source: Source, scope: NvseScope) => { file: ScriptFile; body: js.Statement[] };

export class FunctionFiles {
  /** One JavaScript function for each file. */
  readonly chunks: Chunk[] = [];
  readonly #scope: NvseScope;
  readonly #job: Job;
  readonly #compile: CompileFile;
  readonly #locator: Locator;
  readonly #names = new Names();
  /** The JavaScript name for each path that was tried; undefined if the file is left to the game. */
  readonly #bindings = new Map<string, string | undefined>();
  readonly #queue: Wanted[];

  constructor(scope: NvseScope, compile: CompileFile) {
    this.#scope = scope;
    this.#job = scope.module.job;
    this.#compile = compile;
    this.#locator = new Locator(this.#job);
    this.#queue = [...scope.wanted];
  }

  /** Compiles the files, and those that they name. Gives the statement that tells the run of them, if there are any. */
  link(): js.Statement[] {
    const found = new Map<string, string>();
    for (const wanted of this.#queue) {
      const binding = this.#job.options.imports === false ? undefined : this.#bindingOf(wanted);
      if (binding) found.set(fileKey(wanted.text), binding);
      else if (wanted.at.source.path === this.#job.files.entry || wanted.by === 'path') this.#leaveToGame(wanted);
    }
    if (found.size === 0) return [];
    const table = js.tall(js.object([...found].map(([key, binding]) => js.property(key, js.id(binding)))));
    return [js.statement(this.#scope.runtime.call('addFunctionFiles', js.id(RUN), table))];
  }

  #leaveToGame({ by, text }: Wanted): void {
    this.#scope.expect(by === 'path' ? 'CompileScript' : text, by === 'path');
  }

  #bindingOf(wanted: Wanted): string | undefined {
    const path = this.#locator.pathOf(wanted);
    if (path === undefined) {
      if (wanted.by === 'path' && this.#locator.functionFolders(folderOf(wanted.at.source.path)).length > 0)
        this.#warn(
          wanted,
          `There is no file "${wanted.text}"`,
          'A path starts from the folder user_defined_functions.',
        );
      return undefined;
    }
    const key = this.#job.files.host.absolute(path);
    if (!this.#bindings.has(key)) this.#bindings.set(key, this.#add(path, wanted));
    return this.#bindings.get(key);
  }

  /** A file that does not build costs only a warning, since the game may supply the function. */
  #add(path: string, wanted: Wanted): string | undefined {
    const { text, problem } = this.#job.files.peek(path) ?? {};
    if (text === undefined) {
      this.#warn(wanted, `"${path}" cannot be read`, problem?.message ?? 'Name a file, not a folder.');
      return undefined;
    }
    const diagnostics = new Diagnostics();
    const module: ScriptModule = { job: { ...this.#job, diagnostics }, runtime: this.#scope.runtime, game: new Map() };
    const scope = new NvseScope(this.#scope.dialect, module);
    const compiled = diagnostics.guard(() => this.#compile(new Source(path, text), scope));
    const error = diagnostics.sorted().find(({ severity }) => severity === 'error');
    if (error)
      this.#warn(wanted, `"${path}" does not build`, `${path}:${error.line}:${error.column}: ${error.message}`);
    // A script with events is for the game to attach to something.
    if (error || !compiled || !onlyFunction(compiled.file)) return undefined;
    this.#job.diagnostics.add(diagnostics.list);
    // A game that supplies the function itself needs none of its names.
    for (const { name, isCalled } of module.game.values()) this.#scope.expect(name, isCalled, true);
    this.#queue.push(...scope.wanted);
    const binding = this.#names.claim(`$file_${stemOf(path)}`);
    this.chunks.push(printChunk([js.func(binding, [RUN], compiled.body)]));
    return binding;
  }

  #warn({ at }: Wanted, cause: string, hint: string): void {
    this.#job.diagnostics.report('bad-import', at, `${cause}, so the game must supply it.`, hint, 'warning');
  }
}
