// The requests that help with the line being written.
import {
  type MarkupContent,
  MarkupKind,
  type ServerCapabilities,
  type SignatureInformation,
} from 'vscode-languageserver';
import { completion, formatted, hover, signatureHelp, type Usage } from '../features/index.ts';
import { KINDS } from './kinds.ts';
import type { Session } from './session.ts';

const markdown = (value: string): MarkupContent => ({ kind: MarkupKind.Markdown, value });

/** The fence is longer than any in the text, so that a story's words stay text. */
function fenced(text: string): string {
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}\n${text}\n${fence}`;
}

/** Outside code, Markdown would take `<<if>>` for HTML and drop it. */
const prose = (help: string) => help.replace(/(`[^`]*`)|</g, (_, code) => code ?? '\\<');

function signatureOf(
  { label, params, repeats }: Usage,
  help: string,
  argument: number,
  hasOffsets: boolean,
): SignatureInformation {
  let end = label.search(label.startsWith('<<') ? /\s/ : /[({]/);
  const parameters = params.map((param) => {
    const start = Math.max(0, label.indexOf(param, end));
    end = start + param.length;
    const offsets: [number, number] = [start, end];
    return { label: hasOffsets && label.includes(param) ? offsets : param };
  });
  return {
    label,
    parameters,
    documentation: markdown(prose(help)),
    activeParameter: repeats ? Math.min(argument, params.length - 1) : argument,
  };
}

export function serveWriting({ connection, workspace, places, client }: Session): ServerCapabilities {
  connection.onCompletion((params) => {
    const { span, offers } = completion(workspace, ...places.at(params));
    const range = places.range(span);
    // After a blank, a list is welcome only where nothing but a title can follow.
    if (params.context?.triggerCharacter === ' ' && offers.some(({ kind }) => kind !== 'node')) return [];
    return offers.map(({ label, kind, text, detail, help }) => ({
      label,
      kind: KINDS[kind].item,
      detail,
      documentation: help ? markdown(prose(help)) : undefined,
      textEdit: { range, newText: text ?? label },
    }));
  });

  connection.onHover((params) => {
    const found = hover(workspace, ...places.at(params));
    if (!found) return null;
    const code = fenced(found.usages.map(({ label }) => label).join('\n'));
    return { contents: markdown(`${code}\n\n${prose(found.help)}`.trim()), range: places.range(found.span) };
  });

  connection.onSignatureHelp((params) => {
    const found = signatureHelp(workspace, ...places.at(params));
    if (!found) return null;
    const { usages, help, argument } = found;
    const hasOffsets =
      client.capabilities.textDocument?.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport;
    const signatures = usages.map((usage) => signatureOf(usage, help, argument, hasOffsets ?? false));
    const activeSignature = Math.max(
      0,
      usages.findIndex(({ params, repeats }) => repeats || params.length > argument),
    );
    return { signatures, activeSignature, activeParameter: signatures[activeSignature]?.activeParameter ?? 0 };
  });

  connection.onDocumentFormatting(({ textDocument }) => {
    const source = workspace.source(places.pathOf(textDocument.uri));
    const newText = formatted(workspace, source.path) ?? source.text;
    return newText === source.text ? [] : [{ range: places.range(source.span(0, source.text.length)), newText }];
  });

  return {
    completionProvider: { triggerCharacters: ['$', '.', '<', '[', '{', '"', '/', ':', ' '] },
    hoverProvider: true,
    signatureHelpProvider: { triggerCharacters: ['(', ',', ' '] },
    documentFormattingProvider: true,
  };
}
