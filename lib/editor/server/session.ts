import type { Connection, InitializeParams } from 'vscode-languageserver';
import type { Workspace } from '../features/index.ts';
import type { DiskWatch } from './disk-watch.ts';
import type { Places } from './places.ts';

/** What each group of requests is answered with. */
export interface Session {
  connection: Connection;
  workspace: Workspace;
  places: Places;
  disk: DiskWatch;
  client: InitializeParams;
}
