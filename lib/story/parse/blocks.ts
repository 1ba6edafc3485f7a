// Nests a node's lines: blocks by their commands, and the bodies of options by indentation.
import { LIMITS, tooDeep } from '../../source/limits.ts';
import type { Span } from '../../source/source.ts';
import type { Block, Marker } from '../dialect.ts';
import type { Branch, EnumCase, Item, Of, Statement, StoryFile } from '../tree.ts';
import type { Arrow, Entry } from './entries.ts';
import type { Line } from './lines.ts';
import { type Reading, trimmed } from './text-reader.ts';

export class BlockParser {
  readonly #reading: Reading;
  readonly #entries: Entry[];
  readonly #directives: StoryFile['directives'];
  #position = 0;
  #depth = 0;

  /** Directives that turn up are added to `directives`. */
  constructor(reading: Reading, entries: Entry[], directives: StoryFile['directives']) {
    this.#reading = reading;
    this.#entries = entries;
    this.#directives = directives;
  }

  body(): Statement[] {
    let body = this.#block(0);
    for (let stray = this.#take(); stray; stray = this.#take()) {
      const { content } = stray;
      const opener = content.kind === 'case' ? 'enum' : content.kind === 'close' ? content.block : 'if';
      this.#misplaced(
        content,
        `This belongs to no <<${opener}>>.`,
        'Remove it, or check that the block above is still open and indented alike.',
      );
      body = body.concat(this.#block(0));
    }
    return body;
  }

  #take(): Entry | undefined {
    return this.#entries[this.#position++];
  }

  /** The next entry, if it is indented at least this far. */
  #peek(indent: number): Entry | undefined {
    const entry = this.#entries[this.#position];
    return entry && entry.line.indent >= indent ? entry : undefined;
  }

  /** Reads statements up to a smaller indentation or a command that divides or closes a block. */
  #block(indent: number): Statement[] {
    const statements: Statement[] = [];
    for (let entry = this.#peek(indent); entry; entry = this.#peek(indent)) {
      const { content } = entry;
      switch (content.kind) {
        case 'branch':
        case 'case':
        case 'close':
          return statements;
        case 'arrow':
          statements.push(this.#group(content, indent, statements.at(-1)));
          continue;
      }
      this.#position++;
      switch (content.kind) {
        case 'open':
          if (content.block === 'enum') this.#enum(content, indent);
          else statements.push(this.#conditional(content, indent));
          break;
        case 'declare':
        case 'enum':
        case 'import':
        case 'include':
        case 'table':
        case 'generator':
        case 'character':
          this.#directives.push(content);
          break;
        default:
          statements.push(content);
      }
    }
    return statements;
  }

  #nested(opener: Span, indent: number): Statement[] {
    if (++this.#depth > LIMITS.nesting) throw tooDeep(opener, 'Blocks');
    const body = this.#block(indent);
    this.#depth--;
    return trimmed(body);
  }

  #group(first: Arrow, indent: number, before: Statement | undefined): Statement {
    const { blankLineEndsOptions, tagBeforeOptions, strictBodies } = this.#reading.dialect;
    if (tagBeforeOptions && first.group === 'choice' && before?.kind === 'line')
      before.text.tags.push(tagBeforeOptions);
    const items: Item[] = [];
    let bodyIndent: number | undefined;
    for (let entry = this.#peek(indent); entry; entry = this.#peek(indent)) {
      const { content, line } = entry;
      if (content.kind !== 'arrow' || content.group !== first.group) break;
      // A blank line that an editor has indented with the body above is still part of that body.
      if (items.length > 0 && blankLineEndsOptions && line.blankAbove !== undefined && line.blankAbove !== bodyIndent)
        break;
      this.#position++;
      const firstOfBody = this.#peek(line.indent + 1)?.line;
      bodyIndent = firstOfBody?.indent;
      const { source, start, end, text, guard } = content;
      const body = this.#nested(content, (strictBodies && bodyIndent) || line.indent + 1);
      items.push({ source, start, end, text, guard, body });
      if (firstOfBody) this.#warnOfMixedIndents(firstOfBody, this.#peek(line.indent + 1)?.line);
    }
    const { source, start, end } = first;
    return { kind: first.group, source, start, end, items: trimmed(items) };
  }

  /** `leftOut` is indented under an option, yet is not in its body. Tabs beside spaces make that hard to see. */
  #warnOfMixedIndents(first: Line, leftOut: Line | undefined): void {
    const blankBefore = ({ source, start }: Line) => source.text[start - 1] === '\t';
    if (!leftOut || leftOut.indent >= first.indent || blankBefore(first) === blankBefore(leftOut)) return;
    const message =
      'This line is not part of the option above: tabs and spaces are mixed, and it counts as less indented.';
    this.#reading.diagnostics.report(
      'likely-slip',
      leftOut,
      message,
      'Indent the whole body with tabs, or with spaces.',
    );
  }

  #conditional(opener: Of<Marker, 'open'>, indent: number): Statement {
    const branches: Branch[] = [this.#branch(opener, indent)];
    for (let next = this.#peek(indent)?.content; next?.kind === 'branch'; next = this.#peek(indent)?.content) {
      this.#position++;
      if (!branches.at(-1)?.guard)
        this.#misplaced(
          next,
          'Nothing can follow <<else>> in the same block.',
          'Move <<else>> to the end of the block.',
        );
      branches.push(this.#branch(next, indent));
    }
    const { source, start, end, block } = opener;
    return { kind: 'if', source, start, end, branches: trimmed(branches), closer: this.#close(opener, block, indent) };
  }

  #branch(marker: Of<Marker, 'open' | 'branch'>, indent: number): Branch {
    const { source, start, end, guard } = marker;
    return { source, start, end, guard, body: this.#nested(marker, indent) };
  }

  #enum(opener: Of<Marker, 'open'>, indent: number): void {
    const cases: EnumCase[] = [];
    for (let next = this.#peek(indent)?.content; next?.kind === 'case'; next = this.#peek(indent)?.content) {
      this.#position++;
      cases.push(next.entry);
    }
    this.#close(opener, 'enum', indent);
    if (opener.name) this.#directives.push({ ...opener, kind: 'enum', name: opener.name, cases });
  }

  #close(opener: Span, block: Block, indent: number): Span {
    const next = this.#peek(indent)?.content;
    if (next?.kind === 'close' && next.block === block) {
      this.#position++;
      return next;
    }
    const hint = `Add <<end${block}>>${indent > 0 ? ', indented as part of the same option' : ''}.`;
    this.#reading.diagnostics.report('unclosed-block', opener, `This <<${block}>> is never closed.`, hint);
    return opener;
  }

  #misplaced(span: Span, message: string, hint: string): void {
    this.#reading.diagnostics.report('misplaced-statement', span, message, hint);
  }
}
