// All that runs in VS Code itself: it starts the server, which does the rest.
import { commands, type ExtensionContext, Uri } from 'vscode';
import { LanguageClient, type Location, type Position, TransportKind } from 'vscode-languageclient/node';
import { PANEL_FILE, SERVER_FILE, WEBVIEW_FILE } from './bundles.ts';

const SHOW_REFERENCES = 'spinneret.showReferences';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const grammars: { language: string }[] = context.extension.packageJSON.contributes.grammars;
  const documentSelector = grammars.flatMap(({ language }) =>
    ['file', 'untitled'].map((scheme) => ({ language, scheme })),
  );
  client = new LanguageClient(
    'spinneret',
    'Spinneret',
    { module: context.asAbsolutePath(SERVER_FILE), transport: TransportKind.stdio },
    { documentSelector, initializationOptions: { showReferences: SHOW_REFERENCES } },
  );
  // A node's lens calls this. VS Code's own command takes its own classes, and not the protocol's plain data.
  const { asUri, asPosition, asLocation } = client.protocol2CodeConverter;
  const showReferences = (uri: string, at: Position, found: Location[]) =>
    commands.executeCommand('editor.action.showReferences', asUri(uri), asPosition(at), found.map(asLocation));
  context.subscriptions.push(commands.registerCommand(SHOW_REFERENCES, showReferences));
  // The panel holds the compiler, so it is loaded only when it is asked for.
  const preview = () =>
    require(context.asAbsolutePath(PANEL_FILE)).showPreview(Uri.joinPath(context.extensionUri, WEBVIEW_FILE));
  context.subscriptions.push(commands.registerCommand('spinneret.preview', preview));
  await client.start();
}

export const deactivate = (): Promise<void> | undefined => client?.stop();
