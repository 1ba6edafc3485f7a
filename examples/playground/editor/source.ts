// The editor: CodeMirror, asking the compiler's worker.
import { autocompletion, type CompletionSource } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { indentUnit } from '@codemirror/language';
import { type Diagnostic as Lint, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Text } from '@codemirror/state';
import { Decoration, EditorView, highlightActiveLine, hoverTooltip, keymap, lineNumbers } from '@codemirror/view';
import type { Update } from '../../../lib/preview/protocol.ts';
import type { Diagnostic } from '../../../lib/source/diagnostics.ts';
import { part } from '../../../runtime/player/element/dom.ts';
import type { Draft } from '../samples.ts';
import type { Supervised } from '../workers/calls.ts';
import type { Compiler } from '../workers/compiler.ts';
import { colours, SYNTAX } from './colours.ts';
import { replaceableMarks } from './marks.ts';

function offsetIn(doc: Text, line: number, column: number): number {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  return Math.min(from + column - 1, to);
}

function lintOf(doc: Text, { severity, message, hint, fix, ...at }: Diagnostic): Lint {
  const rangeOf = ({
    line,
    column,
    endLine,
    endColumn,
  }: Pick<Diagnostic, 'line' | 'column' | 'endLine' | 'endColumn'>) => ({
    from: offsetIn(doc, line, column),
    to: offsetIn(doc, endLine, endColumn),
  });
  const changes = fix?.edits.map((edit) => ({ ...rangeOf(edit), insert: edit.text })) ?? [];
  const apply = (view: EditorView) => view.state.doc === doc && view.dispatch({ changes });
  return {
    ...rangeOf(at),
    severity,
    message: `${message} ${hint ?? ''}`,
    actions: fix ? [{ name: fix.title, apply }] : [],
  };
}

export interface Listeners {
  onEdit(): void;
  onCursor(): void;
}

export function createEditor(parent: Element, compiler: Supervised<Compiler, Update>, { onEdit, onCursor }: Listeners) {
  const names = replaceableMarks();
  const view = new EditorView({ parent });
  let dialect: Draft['dialect'] = 'vnkit';
  const draft = (): Draft => ({ dialect, text: view.state.doc.toString() });
  const moveTo = (anchor: number) => {
    view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    view.focus();
  };

  const complete: CompletionSource = async (context) => {
    if (!context.explicit && !context.matchBefore(/[\p{L}\p{N}_$<]/u)) return null;
    const { from = 0, offers = [] } = (await compiler.call('complete', draft(), context.pos)) ?? {};
    const options = offers.map(({ label, text, detail, help }) => ({
      label,
      apply: text ?? label,
      detail,
      info: help,
    }));
    return { from, options };
  };

  const explain = hoverTooltip(async (_, offset) => {
    const found = await compiler.call('hover', draft(), offset);
    if (!found) return null;
    const usages = found.usages.map(({ label }) => part('code', 'usage', {}, label));
    return { pos: found.from, end: found.to, create: () => ({ dom: part('div', 'help', {}, ...usages, found.help) }) };
  });

  const goToDefinition = () => {
    compiler.call('definition', draft(), view.state.selection.main.head).then((at) => at === undefined || moveTo(at));
    return true;
  };

  const extensions = [
    [lineNumbers(), highlightActiveLine(), history(), indentUnit.of('    '), EditorView.lineWrapping],
    [colours, names.field, explain, autocompletion({ override: [complete], icons: false })],
    keymap.of([{ key: 'F12', run: goToDefinition }, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
    EditorView.contentAttributes.of({ 'aria-label': 'Source', tabindex: '0' }),
    EditorView.updateListener.of(({ docChanged, selectionSet }) =>
      docChanged ? onEdit() : selectionSet && onCursor(),
    ),
  ];

  return {
    draft,
    cursorLine: () => view.state.doc.lineAt(view.state.selection.main.head).number,
    revealLine: (line: number) => moveTo(offsetIn(view.state.doc, line, 1)),
    open(opened: Draft): void {
      dialect = opened.dialect;
      view.setState(EditorState.create({ doc: opened.text, extensions: [extensions, SYNTAX[dialect]] }));
    },
    /** As an edit, so that it can be undone. */
    replaceText: (insert: string) => view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } }),
    annotate(diagnostics: Diagnostic[], tokens: { start: number; end: number; kind: string }[]): void {
      const { state } = view;
      const marks = tokens.flatMap(({ start, end, kind }) =>
        start < end && end <= state.doc.length ? Decoration.mark({ class: kind }).range(start, end) : [],
      );
      const lints = diagnostics.map((found) => lintOf(state.doc, found));
      view.dispatch(setDiagnostics(state, lints), { effects: names.replace.of(Decoration.set(marks, true)) });
    },
  };
}
