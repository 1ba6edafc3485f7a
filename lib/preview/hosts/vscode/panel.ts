// The preview as a panel of the VS Code extension. It holds the compiler, so the extension loads it only when asked.
import * as vscode from 'vscode';
import { diskHost } from '#disk';
import { messageOf } from '../../../../runtime/errors.ts';
import { Workspace } from '../../../editor/features/index.ts';
import type { Cache } from '../../../language/options.ts';
import { fileNameOf } from '../../../source/paths.ts';
import { buildPreview } from '../../build/index.ts';
import { Feed } from '../../feed.ts';
import type { Place } from '../../protocol.ts';
import { documentOf } from '../document.ts';
import type { Message } from './messages.ts';

/** Milliseconds without a key before the text is compiled. */
const PAUSE = 80;
const STORY_FILES = '**/*.{story,yarn,yarnproject,csv,tsv,json}';

const disk = diskHost();
const pathOf = ({ fsPath }: vscode.Uri) => disk.absolute(fsPath);
/** By the first file of the story. */
const panels = new Map<string, vscode.WebviewPanel>();

/** The files as the writer sees them, unsaved text included. */
function follow(onChange: () => void) {
  const { workspace: editor } = vscode;
  const files = new Workspace(disk, editor.workspaceFolders?.map(({ uri }) => pathOf(uri)) ?? []);
  const isFile = ({ uri }: vscode.TextDocument) => ['file', 'untitled'].includes(uri.scheme);
  const take = (document: vscode.TextDocument) => {
    if (isFile(document))
      files.setText(pathOf(document.uri), document.getText(), document.languageId.replace('spinneret-', ''));
  };
  const onDisk = (uri: vscode.Uri) => {
    files.changedOnDisk(pathOf(uri));
    onChange();
  };
  editor.textDocuments.forEach(take);
  const watcher = editor.createFileSystemWatcher(STORY_FILES);
  const listeners = vscode.Disposable.from(
    watcher,
    ...[watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete].map((on) => on(onDisk)),
    editor.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (!isFile(document) || contentChanges.length === 0) return;
      take(document);
      onChange();
    }),
    editor.onDidCloseTextDocument((document) => {
      if (!isFile(document)) return;
      files.close(pathOf(document.uri));
      onChange();
    }),
  );
  return { files, listeners };
}

async function reveal({ path, line }: Place, usualColumn: vscode.ViewColumn): Promise<void> {
  const isIt = ({ uri }: vscode.TextDocument) => pathOf(uri) === disk.absolute(path);
  const uri = vscode.workspace.textDocuments.find(isIt)?.uri ?? vscode.Uri.file(disk.absolute(path));
  const viewColumn = vscode.window.visibleTextEditors.find(({ document }) => isIt(document))?.viewColumn ?? usualColumn;
  await vscode.window.showTextDocument(uri, { viewColumn, selection: new vscode.Range(line - 1, 0, line - 1, 0) });
}

/** Shows the story that the active file is in. `script` is the webview's bundle. */
export function showPreview(script: vscode.Uri): void {
  const active = vscode.window.activeTextEditor;
  const path = active ? pathOf(active.document.uri) : '';
  let pause: ReturnType<typeof setTimeout> | undefined;
  const { files, listeners } = follow(() => {
    clearTimeout(pause);
    pause = setTimeout(refresh, PAUSE);
  });
  const [first] =
    active && files.layout.languageOf(path)?.kind === 'story' ? (files.unitsOf(path)[0]?.inputs ?? []) : [];
  if (first === undefined || panels.has(first)) {
    listeners.dispose();
    if (first === undefined) vscode.window.showInformationMessage('Open a .story or .yarn file to preview it.');
    else panels.get(first)?.reveal();
    return;
  }

  const title = `Preview ${fileNameOf(first)}`;
  const localResourceRoots = [vscode.Uri.joinPath(script, '..')];
  const settings = { enableScripts: true, enableForms: true, retainContextWhenHidden: true, localResourceRoots };
  const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
  const panel = vscode.window.createWebviewPanel('spinneret.preview', title, beside, settings);
  const { webview } = panel;
  let isOpen = true;
  const feed = new Feed((update) => isOpen && webview.postMessage(update));
  let kept: { cache: Cache; filledUnder: string } | undefined;

  function refresh(): void {
    try {
      const { inputs = [path], options: { host, cache, ...options } = {} } = files.unitsOf(path)[0] ?? {};
      const filledUnder = JSON.stringify(options);
      if (kept?.filledUnder !== filledUnder) kept = { cache: new Map(), filledUnder };
      const given = inputs.map((input) => ({ path: input }));
      const { build, checked } = buildPreview(given, { ...options, host, cache: kept.cache, lint: false });
      feed.publish(build, checked);
    } catch (error) {
      feed.publish({ diagnostics: [], failure: messageOf(error) });
    }
  }

  panels.set(first, panel);
  const column = active?.viewColumn ?? vscode.ViewColumn.One;
  webview.onDidReceiveMessage((message: Message) => {
    if ('reveal' in message) reveal(message.reveal, column);
    else for (const update of feed.backlog) webview.postMessage(update);
  });
  panel.onDidDispose(() => {
    isOpen = false;
    clearTimeout(pause);
    listeners.dispose();
    panels.delete(first);
  });
  refresh();
  const policy = `default-src 'none'; script-src ${webview.cspSource} 'unsafe-eval'; style-src 'unsafe-inline'; img-src data:`;
  webview.html = documentOf(title, `${webview.asWebviewUri(script)}`, policy);
}
