import { Locator } from '../../../dialects/nvse/locator.ts';
import { KEYWORDS } from '../../../dialects/nvse/vocabulary.ts';
import { cached } from '../../../language/cache.ts';
import type { Prepared } from '../../../prepare.ts';
import { stemOf } from '../../../source/paths.ts';
import { Source } from '../../../source/source.ts';
import { type FileModel, inOrder, type Model, type Occurrence, occurrence } from '../model/model.ts';
import { NvseFile } from './nvse-file.ts';

/** A script, and the function files that it names. */
export function nvseModel({ language, sources: [source], job }: Prepared): Model | undefined {
  if (!source) return undefined;
  const locator = new Locator(job);
  const read = (own: Source) =>
    cached(job, `names ${own.path}`, [own.text, JSON.stringify(job.options.signatures)], () => new NvseFile(own, job));
  const targets = new Set<string>();

  const linked = ({ source: own, occurrences, sections, folds, wanted }: NvseFile): FileModel => {
    const links = new Map<number, Occurrence>();
    for (const one of wanted) {
      const target = locator.pathOf(one);
      if (target === undefined) continue;
      targets.add(target);
      const name = one.by === 'name' ? one.text : stemOf(one.text);
      const start = own.text.lastIndexOf(name, one.at.end - name.length);
      if (start >= one.at.start)
        links.set(start, {
          ...occurrence(own.span(start, start + name.length), 'function', name),
          key: `script ${target}`,
          target,
        });
    }
    return {
      source: own,
      sections,
      folds,
      occurrences: inOrder([...occurrences.filter(({ start }) => !links.has(start)), ...links.values()]),
    };
  };

  const files = [linked(read(source))];
  for (const path of [...targets]) {
    const text = path === source.path ? undefined : job.files.peek(path)?.text;
    if (text !== undefined) files.push(linked(read(new Source(path, text))));
  }
  return {
    language,
    dialect: language.dialect,
    options: job.options,
    keywords: [...KEYWORDS, 'begin'],
    files,
    hasBareCalls: true,
  };
}
