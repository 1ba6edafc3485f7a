import { CompletionItemKind as Item, SymbolKind } from 'vscode-languageserver';
import type { Kind } from '../features/index.ts';

/** What the protocol calls each kind of name: in completion, in an outline, and as a semantic token. */
export const KINDS: Record<Kind, { item: Item; symbol: SymbolKind; token: string }> = {
  node: { item: Item.Class, symbol: SymbolKind.Class, token: 'class' },
  variable: { item: Item.Variable, symbol: SymbolKind.Variable, token: 'variable' },
  parameter: { item: Item.Variable, symbol: SymbolKind.Variable, token: 'parameter' },
  function: { item: Item.Function, symbol: SymbolKind.Function, token: 'function' },
  event: { item: Item.Event, symbol: SymbolKind.Event, token: 'event' },
  command: { item: Item.Method, symbol: SymbolKind.Method, token: 'method' },
  speaker: { item: Item.Value, symbol: SymbolKind.Object, token: 'type' },
  enum: { item: Item.Enum, symbol: SymbolKind.Enum, token: 'enum' },
  case: { item: Item.EnumMember, symbol: SymbolKind.EnumMember, token: 'enumMember' },
  table: { item: Item.Struct, symbol: SymbolKind.Array, token: 'struct' },
  generator: { item: Item.Struct, symbol: SymbolKind.Struct, token: 'struct' },
  field: { item: Item.Field, symbol: SymbolKind.Field, token: 'property' },
  header: { item: Item.Property, symbol: SymbolKind.Property, token: 'property' },
  markup: { item: Item.Keyword, symbol: SymbolKind.Key, token: 'keyword' },
  keyword: { item: Item.Keyword, symbol: SymbolKind.Key, token: 'keyword' },
  file: { item: Item.File, symbol: SymbolKind.File, token: 'string' },
};

export const LEGEND = {
  tokenTypes: [...new Set(Object.values(KINDS).map(({ token }) => token))],
  tokenModifiers: ['declaration', 'defaultLibrary'],
};
