// File patterns as Yarn Spinner reads them: only `*` and `**` are special, and letter case does not count.
import type { Files } from '../source/files.ts';
import { resolveFrom } from '../source/paths.ts';

function stepsOf(pattern: string): string[] {
  const steps = pattern.replace(/[\\/]$/, '/**').split(/[\\/]/);
  return steps
    .flatMap((step) => (step.startsWith('**.') ? ['**', step.slice(1)] : step === '*.*' ? ['*'] : [step]))
    .concat(steps.at(-1) === '**' ? ['*'] : [])
    .filter((step, index, all) => step !== '' && step !== '.' && (step !== '**' || all[index - 1] !== '**'));
}

function fits(name: string, step: string): boolean {
  const text = name.toLowerCase();
  const [first = '', ...rest] = step.toLowerCase().split('*');
  const last = rest.pop();
  if (last === undefined) return text === first;
  let at = first.length;
  for (const part of rest) {
    const found = text.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return text.startsWith(first) && text.endsWith(last) && at <= text.length - last.length;
}

/** Wildcards stay out of installed packages and hidden files, such as the `._` twins that macOS leaves. */
const isOwn = (name: string) => !name.startsWith('.') && name !== 'node_modules/';

/** The files that `pattern` matches from `folder`, a folder's own before those below it. With `folders`, those too. */
export function glob(files: Files, folder: string, pattern: string, folders = false): string[] {
  const root = /^(?:[A-Za-z]:)?[\\/]/.exec(pattern)?.[0];
  const steps = stepsOf(pattern.slice(root?.length));
  const found = new Set<string>();
  const visited = new Set<string>();

  const visit = (path: string, index: number): undefined => {
    const step = steps[index];
    if (step === undefined) return void found.add(path);
    if (visited.has(`${index} ${path}`)) return;
    visited.add(`${index} ${path}`);
    const enter = (name: string, next: number) => visit(resolveFrom(path, `./${name}`), next);
    const isLast = index === steps.length - 1;
    const isLiteral = !step.includes('*');
    if (step === '..') return enter(step, index + 1);
    // Only a folder in which a new file could match is watched. A link to a folder is followed where it is named.
    const names = isLiteral && !isLast ? files.list(path) : files.watch(path);
    if (isLiteral && !isLast && (names.includes(step) || names.includes(`${step}/`))) return enter(step, index + 1);
    if (step === '**') enter('.', index + 1);
    for (const name of isLiteral ? names : names.filter(isOwn)) {
      const isFolder = name.endsWith('/');
      if (step === '**') {
        if (isFolder) enter(name, index);
      } else if ((isFolder ? folders || !isLast : isLast) && fits(name.replace(/\/$/, ''), step))
        enter(name, index + 1);
    }
  };

  visit(root ?? folder, 0);
  return [...found];
}
