// Answers an editor's questions about text and offsets. It knows no protocol, and runs in a browser too.
export { diagnostics } from './diagnostics.ts';
export { Workspace } from './workspace/workspace.ts';
