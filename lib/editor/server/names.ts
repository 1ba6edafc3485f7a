// The requests that follow a name through the files.
import {
  DocumentHighlightKind,
  LSPErrorCodes,
  MessageType,
  RenameFile,
  ResponseError,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import {
  definition,
  highlights,
  prepareRename,
  RenameRefusal,
  type Renaming,
  references,
  rename,
} from '../features/index.ts';
import type { Session } from './session.ts';

const MOST_WARNINGS = 5;

function orRefusal<T>(work: () => T): T | ResponseError<void> {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RenameRefusal)) throw error;
    return new ResponseError(LSPErrorCodes.RequestFailed, error.message);
  }
}

function editOf({ changes, moves }: Renaming, { places, client }: Session): WorkspaceEdit {
  const byUri: Record<string, TextEdit[]> = {};
  for (const [at, newText] of changes) {
    const { uri, range } = places.location(at);
    byUri[uri] ??= [];
    byUri[uri].push({ range, newText });
  }
  if (moves.size === 0) return { changes: byUri };
  if (!client.capabilities.workspace?.workspaceEdit?.resourceOperations?.includes('rename'))
    throw new RenameRefusal(
      'Other scripts find this one by the name of its file, and this editor cannot rename files.',
    );
  return {
    documentChanges: [
      ...Object.entries(byUri).map(([uri, edits]) => ({ textDocument: { uri, version: null }, edits })),
      ...[...moves].map(([from, to]) => RenameFile.create(places.uriOf(from), places.uriOf(to))),
    ],
  };
}

export function serveNames(session: Session): ServerCapabilities {
  const { connection, workspace, places, disk, client } = session;
  connection.onDefinition((params) => definition(workspace, ...places.at(params)).map((at) => places.location(at)));

  connection.onReferences((params) =>
    references(workspace, ...places.at(params), params.context?.includeDeclaration).map((at) => places.location(at)),
  );

  connection.onDocumentHighlight((params) =>
    highlights(workspace, ...places.at(params)).map((found) => ({
      range: places.range(found),
      kind: found.role === 'read' ? DocumentHighlightKind.Read : DocumentHighlightKind.Write,
    })),
  );

  connection.onPrepareRename((params) =>
    orRefusal(() => {
      const { span, name } = prepareRename(workspace, ...places.at(params));
      return { range: places.range(span), placeholder: name };
    }),
  );

  connection.onRenameRequest((params) =>
    orRefusal(() => {
      // Edits worked out for an older text of a closed file would damage it.
      disk.look();
      const renaming = rename(workspace, ...places.at(params), params.newName);
      const edit = editOf(renaming, session);
      const { warnings } = renaming;
      const more = warnings.length > MOST_WARNINGS ? [`And ${warnings.length - MOST_WARNINGS} more.`] : [];
      const message = [...warnings.slice(0, MOST_WARNINGS), ...more].join('\n');
      if (message) connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
      return edit;
    }),
  );

  return {
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: client.capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
}
