// Keeps each line's own indentation, except where today's parser would nest it otherwise than the old one did.
import { yarn } from '../../dialects/yarn/index.ts';
import type { OldLine, Place } from '../tree.ts';

const widthOf = (indent: string) => indent.replaceAll('\t', ' '.repeat(yarn.dialect.tabWidth ?? 1)).length;

export class Layout {
  /** Each with the line of the original that it comes from. */
  readonly lines: OldLine[] = [];
  /** The indentation of the option's body that is being written. */
  #least = '';
  /** The option whose body is still to begin. */
  #opened: string | undefined;
  /** The option that has just ended, which would take in a line indented further. */
  #closed: string | undefined;

  /** For lines whose indentation means nothing. */
  verbatim(line: number, text: string): void {
    this.lines.push({ line, text });
  }

  statement({ line, indent, tail }: Place, text: string): string {
    let fitted = widthOf(indent) < widthOf(this.#least) ? this.#least : indent;
    if (this.#closed !== undefined && widthOf(fitted) > widthOf(this.#closed)) fitted = this.#closed;
    if (this.#opened !== undefined) {
      if (widthOf(fitted) <= widthOf(this.#opened)) fitted = `${this.#opened}    `;
      this.#least = fitted;
    }
    this.#opened = this.#closed = undefined;
    this.verbatim(line, fitted + text + tail);
    return fitted;
  }

  option(place: Place, text: string, opensMenu: boolean, writeBody: () => void): void {
    if (opensMenu && this.#closed !== undefined && this.lines.at(-1)?.text !== '') this.verbatim(place.line, '');
    if (!opensMenu && this.#closed !== undefined) this.#closeUp();
    const indent = this.statement(
      { ...place, indent: opensMenu ? place.indent : (this.#closed ?? place.indent) },
      text,
    );
    const least = this.#least;
    this.#opened = indent;
    writeBody();
    this.#least = least;
    this.#opened = undefined;
    this.#closed = indent;
  }

  /** Takes the blank lines from among the last comments, since even there they would end the menu. */
  #closeUp(): void {
    const last = this.lines.findLastIndex(({ text }) => !/^\s*(?:\/\/|$)/.test(text));
    this.lines.push(...this.lines.splice(last + 1).filter(({ text }) => text !== ''));
  }

  endNode(line: number): void {
    this.#closed = undefined;
    this.verbatim(line, '===');
  }
}
