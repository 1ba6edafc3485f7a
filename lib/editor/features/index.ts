// Answers an editor's questions about text and offsets. It knows no protocol, and runs in a browser too.
export { type Completion, completion } from './completion/index.ts';
export type { Offer } from './completion/offers.ts';
export type { Description, Usage } from './describe.ts';
export { diagnostics } from './diagnostics.ts';
export { type Hover, hover } from './hover.ts';
export type { Kind, Occurrence, Section } from './model/model.ts';
export { definition, highlights, references } from './navigation.ts';
export { prepareRename, type Renaming, rename } from './rename/index.ts';
export { RenameRefusal } from './rename/refusal.ts';
export { type SignatureHelp, signatureHelp } from './signature.ts';
export {
  type Fold,
  flattened,
  folds,
  formatted,
  type Lens,
  lenses,
  outline,
  type SemanticToken,
  semanticTokens,
  workspaceSymbols,
} from './structure.ts';
export { Workspace } from './workspace/workspace.ts';
