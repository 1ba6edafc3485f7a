import { createConnection, TextDocumentSyncKind, TextDocuments } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Workspace } from '../features/index.ts';
import { DiskWatch } from './disk-watch.ts';
import { serveNames } from './names.ts';
import { serveOverview } from './overview.ts';
import { Places } from './places.ts';
import { Problems } from './problems.ts';
import { serveWriting } from './writing.ts';

/**
 * Speaks the Language Server Protocol on stdin and stdout, and ends the process when the editor is done.
 * `folders` count besides those that the editor has open.
 */
export function serve(folders: string[] = []): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const changedOnDisk = (path: string) => {
    workspace.changedOnDisk(path);
    problems.publishSoon();
  };
  const disk = new DiskWatch(changedOnDisk);
  const workspace = new Workspace(disk.host);
  const places = new Places(workspace);
  const problems = new Problems(connection, workspace, places, (uri) => documents.get(uri)?.version);
  let roots: string[] = [];
  const setRoots = (uris: string[]) => {
    roots = uris;
    workspace.setRoots([...uris.map((uri) => places.pathOf(uri)), ...folders.map(disk.host.absolute)]);
    problems.publishSoon();
  };

  connection.onInitialize((client) => {
    const { workspaceFolders, rootUri, capabilities } = client;
    const session = { connection, workspace, places, disk, client };
    setRoots(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
    connection.onInitialized(() => {
      if (!capabilities.workspace?.workspaceFolders) return;
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
        setRoots([...roots.filter((root) => !removed.some(({ uri }) => uri === root)), ...added.map(({ uri }) => uri)]),
      );
    });
    return {
      serverInfo: { name: 'spinneret' },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
        codeActionProvider: { codeActionKinds: ['quickfix'] },
        ...serveWriting(session),
        ...serveNames(session),
        ...serveOverview(session),
      },
    };
  });

  documents.onDidChangeContent(({ document }) => {
    const path = places.pathOf(document.uri);
    workspace.setText(path, document.getText(), document.languageId.replace(/^spinneret[-.]/, ''));
    problems.publishSoon(path);
  });
  documents.onDidClose(({ document }) => {
    workspace.close(places.pathOf(document.uri));
    problems.publishSoon();
  });
  documents.onDidSave(() => disk.look());
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) changedOnDisk(places.pathOf(uri));
  });
  connection.onCodeAction((params) => problems.fixes(params));

  documents.listen(connection);
  connection.listen();
}
