// The generated JavaScript, with the lines that come from the cursor's line marked.
import { javascriptLanguage } from '@codemirror/lang-javascript';
import { EditorState } from '@codemirror/state';
import { Decoration, EditorView, lineNumbers } from '@codemirror/view';
import { colours } from './colours.ts';
import { replaceableMarks } from './marks.ts';

const MAPPED = Decoration.line({ class: 'mapped' });

export function createCodeView(parent: Element) {
  const { field, replace } = replaceableMarks();
  const label = EditorView.contentAttributes.of({ 'aria-label': 'Generated JavaScript', tabindex: '0' });
  const extensions = [lineNumbers(), javascriptLanguage, colours, field, label, EditorState.readOnly.of(true)];
  const view = new EditorView({ parent, extensions });
  let origins: number[][] = [];

  return {
    show(code: string, sourceLines: number[][]): void {
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: code } });
      origins = sourceLines.slice(0, view.state.doc.lines);
    },
    mark(sourceLine: number): void {
      const { doc } = view.state;
      const starts = origins.flatMap((lines, index) => (lines.includes(sourceLine) ? doc.line(index + 1).from : []));
      const scroll = starts.slice(0, 1).map((start) => EditorView.scrollIntoView(start, { y: 'center' }));
      view.dispatch({ effects: [replace.of(Decoration.set(starts.map((start) => MAPPED.range(start)))), ...scroll] });
    },
  };
}
