// Lays a story out in one style. Only blanks change, never those in words or commands: saves name places by that text.
import { Diagnostics } from '../../source/diagnostics.ts';
import { Source, textOf } from '../../source/source.ts';
import type { StoryDialect } from '../dialect.ts';
import { parseFile } from '../parse/file.ts';
import { branchesOf, type Statement, type StoryFile, type StoryNode, textsOf } from '../tree.ts';
import { printFile } from './print.ts';

/** Gives undefined if the file has a syntax error, which is then among `diagnostics`. */
export function parseToFormat(source: Source, dialect: StoryDialect, diagnostics: Diagnostics): StoryFile | undefined {
  const file = parseAnyway(source, dialect, diagnostics);
  return diagnostics.failed ? undefined : file;
}

function parseAnyway(source: Source, dialect: StoryDialect, diagnostics: Diagnostics): StoryFile | undefined {
  return diagnostics.guard(() => parseFile({ dialect, diagnostics }, source));
}

/** All that layout can decide: what is nested in what, which options make a set, and the tags that follow from that. */
const shapeOf = (body: Statement[]): unknown =>
  body.map((statement) => [
    statement.kind,
    textsOf(statement).map((text) => [textOf(text), text.tags]),
    branchesOf(statement).map((branch) => shapeOf(branch.body)),
  ]);

const readsAlike = (one: StoryNode, other: StoryNode | undefined) =>
  one.key === other?.key && JSON.stringify(shapeOf(one.body)) === JSON.stringify(shapeOf(other.body));

/** Gives the text unchanged if it has a syntax error. */
export function formatStory(text: string, dialect: StoryDialect): string {
  const source = new Source('', text);
  const file = parseToFormat(source, dialect, new Diagnostics());
  if (!file) return text;
  const byteOrderMark = text.slice(0, text.length - source.text.length);

  const attempt = (kept: Set<StoryNode>) => {
    const printed = printFile(file, dialect, kept);
    const diagnostics = new Diagnostics();
    const nodes = parseAnyway(new Source('', printed), dialect, diagnostics)?.nodes ?? [];
    const changed = file.nodes.filter((node, index) => !readsAlike(node, nodes[index]));
    return { printed, changed, isSafe: changed.length === 0 && !diagnostics.failed };
  };
  // Even the indentation of a comment can decide what an option holds. Where tidying would, the body stays as it is.
  const first = attempt(new Set());
  const { printed, isSafe } = first.isSafe ? first : attempt(new Set(first.changed));
  return isSafe ? byteOrderMark + printed : text;
}
