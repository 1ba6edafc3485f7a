// Converts the files of a story from an old engine's Yarn to today's.
import { yarn } from '../dialects/yarn/index.ts';
import { name, walk } from '../expression/tree.ts';
import { createJob } from '../prepare.ts';
import { type Diagnostic, Diagnostics } from '../source/diagnostics.ts';
import { Source, type Span } from '../source/source.ts';
import { analyzeStory } from '../story/analyze.ts';
import { ORIGINS, type Origin } from './engines.ts';
import { asIdentifier, asTitle, Names } from './names.ts';
import { readBody } from './read/blocks.ts';
import { type RawFile, readNodes } from './read/nodes.ts';
import { convertLinks } from './restructure/links.ts';
import { convertMenus } from './restructure/menus.ts';
import { expressionsOf, flatten, type Note, type OldFile, type OldLine } from './tree.ts';
import { Types } from './types.ts';
import { constant, NOTHING } from './write/code.ts';
import type { Story } from './write/expressions.ts';
import { writeFile } from './write/file.ts';

/**
 * Gives the new text of each source that could be read. `diagnostics` gets, at the original's lines, a warning for
 * what may play otherwise, and an error for what does not build.
 */
export function upgrade(sources: Source[], from: Origin, diagnostics: Diagnostics): Map<Source, string> {
  const raw = sources.flatMap((source) => diagnostics.recover(() => ({ source, ...readNodes(source) })) ?? []);
  const titles = new Names(
    raw.flatMap(({ nodes }) => nodes.flatMap(({ title }) => title?.text ?? [])),
    asTitle,
  );
  const files = raw.flatMap((file) => diagnostics.recover(() => readFile(file, from, titles, diagnostics)) ?? []);
  const variables = new Names(variablesOf(files), asIdentifier);
  for (const file of files) {
    for (const node of file.nodes) {
      convertLinks(file, node, variables);
      convertMenus(file.engine, node.body);
    }
  }
  const story = { titles, variables, types: new Types(ORIGINS[from](''), files) };
  const declared = new Set(
    files.flatMap(statementsOf).flatMap((one) => (one.kind === 'declare' ? `$${variables.of(one.variable.name)}` : [])),
  );
  return new Map(files.map((file) => [file.source, convert(story, file, declared, diagnostics)]));
}

const statementsOf = ({ nodes }: OldFile) => nodes.flatMap(({ body }) => flatten(body));

function variablesOf(files: OldFile[]): Set<string> {
  const names = new Set<string>();
  for (const expression of files.flatMap(statementsOf).flatMap(expressionsOf))
    walk(expression, (node) => node.kind === 'name' && names.add(node.name));
  return names;
}

function lineSpan(source: Source, line: number): Span {
  const start = source.lineStarts[line - 1] ?? 0;
  const text = source.lineText(line);
  return source.span(start + text.length - text.trimStart().length, start + text.trimEnd().length);
}

function readFile(raw: RawFile & { source: Source }, from: Origin, titles: Names, diagnostics: Diagnostics): OldFile {
  const { source, trailer } = raw;
  const engine = ORIGINS[from](source.path);
  const said = new Set<string>();
  const note: Note = (line, message, hint) => {
    // What is said of a name is said once in a file.
    const key = /^\$|^\S+\(\)/.test(message) ? message : `${line} ${message}`;
    if (!said.has(key)) diagnostics.report('foreign-syntax', lineSpan(source, line), message, hint, 'warning');
    said.add(key);
  };
  const lastOfTitle = new Map(raw.nodes.map((node) => [node.title?.text, node]));
  const nodes = raw.nodes.map((node) => {
    const title = node.title?.text ?? '';
    // Of two nodes with one title, the later replaced the earlier.
    const name = lastOfTitle.get(node.title?.text) === node ? titles.of(title) : titles.fresh(title);
    return { ...node, name, body: readBody({ engine, titles, note }, source, node.lines) };
  });
  return { source, engine, nodes, trailer, note };
}

function errorsIn(lines: OldLine[]): Diagnostic[] {
  const diagnostics = new Diagnostics();
  const input = { path: 'upgraded.yarn', text: lines.map(({ text }) => text).join('\n') };
  const job = createJob([input], {}, diagnostics);
  diagnostics.guard(() => analyzeStory(yarn.dialect, [new Source(input.path, input.text)], job));
  return diagnostics.list.filter(({ severity }) => severity === 'error');
}

/**
 * Games load their files together or one at a time, so each must show its variables' types by itself, and yet no two
 * may declare the same one.
 */
function convert(story: Story, file: OldFile, declared: Set<string>, diagnostics: Diagnostics): string {
  const { source } = file;
  const proofs = { declarations: [] as string[], unproven: new Set<string>() };
  let lines = writeFile(story, file, proofs);
  let errors = file.nodes.length > 0 ? errorsIn(lines) : [];
  const open = errors
    .filter(({ code }) => code === 'cannot-infer')
    .map(({ line, column, endColumn }) => lines[line - 1]?.text.slice(column - 1, endColumn - 1));
  if (open.length > 0) {
    for (const old of variablesOf([file])) {
      const variable = `$${story.variables.of(old)}`;
      if (!open.includes(variable)) continue;
      const type = story.types.of(name(source.span(0), old)) ?? 'string';
      if (declared.has(variable)) proofs.unproven.add(variable);
      else proofs.declarations.push(`<<declare ${variable} = ${constant(NOTHING[type]).text}>>`);
      declared.add(variable);
    }
    lines = writeFile(story, file, proofs);
    errors = errorsIn(lines);
  }
  for (const { code, line, message, hint = '' } of errors) {
    const at = lineSpan(source, lines[line - 1]?.line ?? 1);
    diagnostics.report(
      code,
      at,
      `This could not be converted. ${message}`,
      `It is line ${line} of the new file. ${hint}`,
      'error',
    );
  }
  const lineBreak = source.text.includes('\r\n') ? '\r\n' : '\n';
  return lines.map(({ text }) => text + lineBreak).join('');
}
