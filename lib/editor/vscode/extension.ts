// All that runs in VS Code itself: it starts the server, which does the rest.
import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { SERVER_FILE } from './bundles.ts';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const grammars: { language: string }[] = context.extension.packageJSON.contributes.grammars;
  client = new LanguageClient(
    'spinneret',
    'Spinneret',
    { module: context.asAbsolutePath(SERVER_FILE), transport: TransportKind.stdio },
    {
      documentSelector: grammars.flatMap(({ language }) =>
        ['file', 'untitled'].map((scheme) => ({ language, scheme })),
      ),
    },
  );
  await client.start();
}

export const deactivate = (): Promise<void> | undefined => client?.stop();
