// The requests about a file, or all files, as a whole.
import {
  type DocumentSymbol,
  FoldingRangeKind,
  SemanticTokensBuilder,
  type ServerCapabilities,
  type SymbolInformation,
} from 'vscode-languageserver';
import { counted } from '../../source/words.ts';
import {
  flattened,
  folds,
  lenses,
  outline,
  type Section,
  semanticTokens,
  workspaceSymbols,
} from '../features/index.ts';
import { KINDS, LEGEND } from './kinds.ts';
import type { Session } from './session.ts';

export function serveOverview({ connection, workspace, places, client }: Session): ServerCapabilities {
  const nested = (section: Section): DocumentSymbol => ({
    name: section.name,
    kind: KINDS[section.kind].symbol,
    range: places.range(section),
    selectionRange: places.range(section.nameAt),
    children: section.children.map(nested),
  });
  const flat = ({ name, kind, nameAt }: Section): SymbolInformation => ({
    name,
    kind: KINDS[kind].symbol,
    location: places.location(nameAt),
  });

  connection.onDocumentSymbol(({ textDocument }) => {
    const sections = outline(workspace, places.pathOf(textDocument.uri));
    const mayNest = client.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
    return mayNest ? sections.map(nested) : flattened(sections).map(flat);
  });

  connection.onWorkspaceSymbol(({ query }) => workspaceSymbols(workspace, query).map(flat));

  connection.onFoldingRanges(({ textDocument }) =>
    folds(workspace, places.pathOf(textDocument.uri)).map(({ line, endLine, isComment }) => ({
      startLine: line - 1,
      endLine: endLine - 1,
      ...(isComment && { kind: FoldingRangeKind.Comment }),
    })),
  );

  connection.languages.semanticTokens.on(({ textDocument }) => {
    const builder = new SemanticTokensBuilder();
    for (const token of semanticTokens(workspace, places.pathOf(textDocument.uri))) {
      const { line, character } = places.range(token).start;
      const modifiers = Number(token.isDeclaration) + 2 * Number(token.isBuiltIn);
      builder.push(
        line,
        character,
        token.end - token.start,
        LEGEND.tokenTypes.indexOf(KINDS[token.kind].token),
        modifiers,
      );
    }
    return { data: builder.build().data };
  });

  // The protocol has no command that shows references, so a lens can be clicked only where the client names its own.
  const command = String(client.initializationOptions?.showReferences ?? '');
  connection.onCodeLens(({ textDocument: { uri } }) =>
    lenses(workspace, places.pathOf(uri)).map(({ at, references, words }) => {
      const range = places.range(at);
      const title = `${counted(references.length, 'reference')}, ${counted(words, 'word')}`;
      const locations = references.map((found) => places.location(found));
      return {
        range,
        command: { title, command, arguments: [uri, range.start, locations] },
      };
    }),
  );

  return {
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    semanticTokensProvider: { legend: LEGEND, full: true },
    codeLensProvider: { resolveProvider: false },
  };
}
