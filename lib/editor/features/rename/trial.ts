// Tries a renaming on a copy of the workspace, and asks the compiler whether the meaning has stayed the same.
import { analyze } from '../../../compile.ts';
import { lossesSince } from '../../../since/index.ts';
import type { Diagnostic } from '../../../source/diagnostics.ts';
import type { Change } from '../../../source/fixes.ts';
import { fileNameOf } from '../../../source/paths.ts';
import type { Span } from '../../../source/source.ts';
import { modelOf, occurrenceAt, occurrencesOf, type Related } from '../model/lookup.ts';
import { fileIn, type Occurrence } from '../model/model.ts';
import type { Unit } from '../workspace/unit.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { RenameRefusal } from './refusal.ts';

export const shortPlace = ({ source, start }: Span): string =>
  `${fileNameOf(source.path)}:${source.locate(start).line}`;

const errorsOf = ({ checked }: Unit) => checked.diagnostics.filter(({ severity }) => severity === 'error');
const storyOf = ({ inputs, options }: Unit) =>
  analyze(
    inputs.map((path) => ({ path })),
    options,
  ).story;

export class Trial {
  readonly #copy: Workspace;
  readonly #changes = new Map<string, Change[]>();
  readonly #moves: Map<string, string>;

  constructor(workspace: Workspace, changes: Change[], moves: Map<string, string>) {
    this.#copy = workspace.copy();
    this.#moves = moves;
    for (const change of changes.toSorted(([a], [b]) => a.start - b.start || a.end - b.end)) {
      const { path } = change[0].source;
      if (!this.#changes.get(path)?.push(change)) this.#changes.set(path, [change]);
    }
    for (const path of new Set([...this.#changes.keys(), ...moves.keys()])) {
      // An included file is decoded as its includer says, so the changes' own text counts.
      const { text } = this.#changes.get(path)?.[0]?.[0].source ?? workspace.source(path);
      let [edited, from] = ['', 0];
      for (const [{ start, end }, written] of this.#changes.get(path) ?? [])
        [edited, from] = [edited + text.slice(from, start) + written, end];
      this.#copy.setText(this.#moved(path), edited + text.slice(from), workspace.layout.languageOf(path)?.name);
    }
  }

  #moved(path: string): string {
    return this.#moves.get(path) ?? path;
  }

  #after(unit: Unit): Unit {
    return this.#copy.layout.unit(unit.inputs.map((path) => this.#moved(path)));
  }

  /** Throws if a place would name something else, another place would name this, or there would be a new error. */
  check({ occurrences, units }: Related, now: string, addedUses: number): void {
    for (const unit of units) {
      const after = this.#after(unit);
      const [old, errors] = [errorsOf(unit), errorsOf(after)];
      const isNew = (error: Diagnostic) => !old.some(({ message }) => message === error.message);
      const error = errors.length > old.length && (errors.find(isNew) ?? errors[0]);
      if (error)
        throw new RenameRefusal(
          `"${now}" would cause an error in ${fileNameOf(error.path)}:${error.line}: ${error.message}`,
        );

      const [before, model] = [modelOf(unit), modelOf(after)];
      const keys = new Set<string>();
      for (const one of occurrences) {
        const was = occurrenceAt(fileIn(before, one.source.path), one.start);
        if (!before || !was || keys.has(was.key)) continue;
        keys.add(was.key);
        const is = occurrenceAt(fileIn(model, this.#moved(one.source.path)), this.#shifted(one));
        const count = (found: Occurrence[]) =>
          new Set(found.map(({ source, start }) => `${source.path}:${start}`)).size;
        const gained = (model && is ? count(occurrencesOf(model, is.key)) : 0) - count(occurrencesOf(before, was.key));
        if (gained > addedUses) throw new RenameRefusal(`"${now}" is already in use. Choose another name.`);
        if (gained < 0)
          throw new RenameRefusal(
            `"${now}" would not be read as this name everywhere that it is used. Choose another.`,
          );
      }
    }
  }

  /** Where the end of a name has moved to. */
  #shifted({ source, end }: Span): number {
    const earlier = (this.#changes.get(source.path) ?? []).filter(([at]) => at.start < end);
    return earlier.reduce((offset, [at, text]) => offset + text.length - (at.end - at.start), end);
  }

  /** What `check --since` would say, and the warnings that are new. */
  costs(unit: Unit): string[] {
    const after = this.#after(unit);
    const count = ({ checked }: Unit, wanted: string) =>
      checked.diagnostics.filter(({ code }) => code === wanted).length;
    const fresh = after.checked.diagnostics.filter(({ code }) => count(after, code) > count(unit, code));
    const [old, now] = modelOf(unit)?.language.kind === 'story' ? [storyOf(unit), storyOf(after)] : [];
    const found = [
      ...(old && now ? lossesSince(old, now) : []),
      ...new Map(fresh.map((one) => [one.code, one])).values(),
    ];
    const costs = found.map(({ path, line, message }) => `${fileNameOf(path)}:${line}: ${message}`);
    const startsElsewhere =
      old && now && old.start !== now.start && now.symbols.renamedNodes.get(old.start) !== now.start;
    return startsElsewhere ? [`The story now starts at "${now.start}".`, ...costs] : costs;
  }
}
