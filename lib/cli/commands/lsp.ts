import type { Command } from '../arguments/command.ts';

export const command: Command = {
  usage: 'lsp [...folders]',
  summary: 'Serve an editor, by the Language Server Protocol',
  flags: {
    '--stdio': 'Speak on stdin and stdout, which is the only way',
    '--clientProcessId <id>': 'End when this process does',
  },
  async run(folders) {
    // Loaded late, so that `--help` does not wait for it.
    (await import('../../editor/server/server.ts')).serve(folders);
    // The server ends the process itself.
    return new Promise<number>(() => {});
  },
};
