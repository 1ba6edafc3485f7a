// The user functions in files of their own that a script names. They are compiled into its module.
import { fileKey } from '../../../runtime/nvse/function-files.ts';
import * as js from '../../emit/builders.ts';
import { Names } from '../../emit/names.ts';
import { type Chunk, printChunk } from '../../emit/print.ts';
import type { Job } from '../../language/language.ts';
import { RUN } from '../../script/statements.ts';
import { Diagnostics } from '../../source/diagnostics.ts';
import { folderOf, stemOf } from '../../source/paths.ts';
import { Source } from '../../source/source.ts';
import { Locator } from './locator.ts';
import type { NvseScope, Wanted } from './scope.ts';
import { translateFile } from './translate.ts';

export class FunctionFiles {
  /** One JavaScript function for each file. */
  readonly chunks: Chunk[] = [];
  readonly #scope: NvseScope;
  readonly #job: Job;
  readonly #locator: Locator;
  readonly #names = new Names();
  /** The JavaScript name for each path that was tried; undefined if the file is left to the game. */
  readonly #bindings = new Map<string, string | undefined>();
  /** What the script itself names; the queue also has what its files name. */
  readonly #own: Set<Wanted>;
  readonly #queue: Wanted[];

  constructor(scope: NvseScope, job: Job) {
    this.#scope = scope;
    this.#job = job;
    this.#locator = new Locator(this.#job);
    this.#own = new Set(scope.wanted);
    this.#queue = [...scope.wanted];
  }

  /** Compiles the files, and those that they name. Gives the statement that tells the run of them, if there are any. */
  link(): js.Statement[] {
    const found = new Map<string, string>();
    for (const wanted of this.#queue) {
      const binding = this.#job.options.imports === false ? undefined : this.#bindingOf(wanted);
      if (binding) found.set(fileKey(wanted.text), binding);
      else this.#leaveToGame(wanted);
    }
    if (found.size === 0) return [];
    const table = js.tall(js.object([...found].map(([key, binding]) => js.property(key, js.id(binding)))));
    return [js.statement(this.#scope.runtime.call('addFunctionFiles', js.id(RUN), table))];
  }

  #leaveToGame(wanted: Wanted): void {
    const isByPath = wanted.by === 'path';
    this.#scope.expect(isByPath ? 'CompileScript' : wanted.text, isByPath, !this.#own.has(wanted));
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
    const translated = diagnostics.guard(() => translateFile(new Source(path, text), { ...this.#job, diagnostics }));
    const error = diagnostics.sorted().find(({ severity }) => severity === 'error');
    if (error)
      this.#warn(wanted, `"${path}" does not build`, `${path}:${error.line}:${error.column}: ${error.message}`);
    // A script with events is for the game to attach to something.
    if (!translated?.isFunction) return undefined;
    const { block, scope } = translated;
    for (const name of scope.runtime.used) this.#scope.runtime.use(name);
    this.#job.diagnostics.add(diagnostics.list);
    // A game that supplies the function itself needs none of its names.
    for (const { name, isCalled } of scope.module.game.values()) this.#scope.expect(name, isCalled, true);
    this.#queue.push(...scope.wanted);
    const binding = this.#names.claim(`$file_${stemOf(path)}`);
    this.chunks.push(printChunk([js.func(binding, [RUN], block.body)]));
    return binding;
  }

  #warn({ at }: Wanted, cause: string, hint: string): void {
    this.#job.diagnostics.report('bad-import', at, `${cause}, so the game must supply it.`, hint, 'warning');
  }
}
