// `<<import>>`, which is written as in JavaScript.
import type { Program } from 'acorn';
import { Refusal } from '../../source/diagnostics.ts';
import { parseModule } from '../../source/javascript.ts';
import type { Command } from '../dialect.ts';

export const importCommand: Command = {
  help: 'Takes functions and values from a JavaScript module.',
  takes: ['{ names } from', 'path'],
  place: 'anywhere',
  parse(reader) {
    const { source, start } = reader.previous;
    const clause = source.span(start, reader.rest('what to import').end);
    const refuse = (cause: string) =>
      new Refusal(
        'bad-import',
        clause,
        `This import cannot be read: ${cause}.`,
        'Write it like <<import { dayPart } from "./clock.js">>.',
      );
    let body: Program['body'];
    try {
      // Each replacement keeps the length, so acorn's offsets still fit the story.
      body = parseModule(source.text.slice(start, clause.end).replace(/[“”]/g, '"')).body;
    } catch (error) {
      throw refuse(String(error).replace(/^\w+: | \(\d+:\d+\)$/g, ''));
    }
    const [declaration] = body;
    if (declaration?.type !== 'ImportDeclaration' || body.length > 1) throw refuse('it is not one import');
    if (declaration.specifiers.length === 0) throw refuse('it names nothing');
    const wordAt = (node: { start: number; end: number }, text: string) => ({
      ...source.span(start + node.start, start + node.end),
      text,
    });
    const bindings = declaration.specifiers.map((specifier) => {
      if (specifier.type === 'ImportNamespaceSpecifier') throw refuse('a story takes names one by one, not with "*"');
      const local = specifier.local.name;
      if (specifier.type === 'ImportDefaultSpecifier') return { imported: wordAt(specifier, 'default'), local };
      if (specifier.imported.type !== 'Identifier') throw refuse('an imported name cannot be in quotes');
      return { imported: wordAt(specifier, specifier.imported.name), local };
    });
    return { kind: 'import', specifier: wordAt(declaration.source, String(declaration.source.value)), bindings };
  },
};
