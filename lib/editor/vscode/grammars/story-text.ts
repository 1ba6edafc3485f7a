// What the story dialects' lexers know and their rows do not: how values and the words of a line look.
import { CONSTANTS } from './expressions.ts';
import { anyWordOf, groups, include, NAME, type Rule, raw, token } from './rules.ts';

export interface StoryLook {
  /** Literals and variables, in expressions. */
  values: Rule[];
  /** What puts a value into words. */
  substitutions: Rule[];
  /** All else that is special in a line's words. */
  words: Rule[];
}

const ESCAPE = token('constant.character.escape', raw`\\.?`);

const quoted = (open: string, close: string): Rule => ({
  name: 'string.quoted',
  begin: open,
  end: `${close}|$`,
  patterns: [ESCAPE],
});

const embedded = (open: string, close: string): Rule => ({
  name: 'meta.embedded.expression',
  begin: `(${open})`,
  end: `(${close})|$`,
  captures: groups('punctuation.definition.template-expression'),
  patterns: [include('expression')],
});

const emphasis = (scope: string, mark: string): Rule => ({
  match: raw`(${mark}(?![\s*])(?:\\.|[^\\]){1,500}?(?<!\s)${mark})`,
  captures: groups({ name: scope, patterns: [include('substitution')] }),
});

const VARIABLE = token('variable.other', raw`\$${NAME}`);
const TAG = raw`#[^\s#]\S*+`;

export const VNKIT_LOOK: StoryLook = {
  values: [
    quoted('"', '"'),
    quoted('[“”„]', '["“”]'),
    token('constant.numeric', raw`\d+[dD]\d+|(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?`),
    token('constant.language', anyWordOf(['true', 'false', 'null'])),
  ],
  substitutions: [ESCAPE, VARIABLE, embedded(raw`\$\(`, raw`\)`)],
  words: [
    token('comment.line.double-slash', raw`(?<=^|\s|>>)//.*`),
    token('entity.other.attribute-name.tag', raw`(?<=\s|>>)${TAG}(?=(?:\s+${TAG}){0,50}(?:\s*<<|\s+//|\s*$))`),
    token('constant.character.rest', '#+'),
    emphasis('markup.bold markup.italic', raw`\*\*\*`),
    emphasis('markup.bold', raw`\*\*`),
    emphasis('markup.italic', raw`\*`),
    emphasis('markup.underline', '__'),
    {
      match: raw`\[([^\[\]]{0,500}):(\d+|${NAME})\]`,
      captures: groups({ name: 'string.other.link', patterns: [include('substitution')] }, 'entity.name.type.node'),
    },
  ],
};

const MARKUP: Rule = {
  name: 'meta.tag',
  begin: raw`(\[/?)\s*(${NAME})?`,
  end: raw`(/?\])|$`,
  beginCaptures: groups('punctuation.definition.tag', 'entity.name.tag'),
  endCaptures: groups('punctuation.definition.tag'),
  patterns: [
    include('substitution'),
    token('entity.other.attribute-name', raw`${NAME}(?=\s*=)`),
    include('value'),
    token('string.unquoted', NAME),
  ],
};

export const YARN_LOOK: StoryLook = {
  values: [quoted('"', '"'), token('constant.numeric', raw`\d+(?:\.\d+)?|\.\d+`), CONSTANTS, VARIABLE],
  substitutions: [ESCAPE, embedded(raw`\{`, raw`\}`)],
  words: [token('comment.line.double-slash', '//.*'), token('entity.other.attribute-name.tag', '#[^\\s#<]*'), MARKUP],
};

export const JENNY_LOOK: StoryLook = { ...YARN_LOOK, values: [quoted("'", "'"), ...YARN_LOOK.values] };
