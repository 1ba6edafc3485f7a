// The grammar of a story file: nodes, their headers, lines and commands.
import type { StoryDialect } from '../../../story/dialect.ts';
import { builtinsOf, CALL, FUNCTION_CALL, operatorsOf } from './expressions.ts';
import { anyOf, anyWordOf, groups, include, NAME, type Rule, type Rules, raw, token } from './rules.ts';
import type { StoryLook } from './story-text.ts';

const BRACKETS = 'punctuation.definition.tag.command';
const NODE_NAME = 'entity.name.type.node';
const COMMENT = token('comment.line.double-slash', raw`^\s*//.*`);
const DASHES = raw`^\s*(-{3,})\s*(//.*)?$`;
const DASHES_SCOPES = groups('keyword.control.node', 'comment.line.double-slash');
const TAKE_A_TITLE = ['jump', 'detour', 'visit'];
const JOINING_WORDS = raw`${anyWordOf(['as', 'from', 'if', 'once', 'always'])}(?!\()`;

function expression(dialect: StoryDialect): Rule[] {
  return [
    include('value'),
    token('support.function', builtinsOf([dialect]) + CALL),
    ...operatorsOf([dialect], dialect.assignments.keys()),
    token('keyword.control', JOINING_WORDS),
    FUNCTION_CALL,
    token('variable.other', NAME),
    { begin: raw`\(`, end: raw`\)|(?=>>)|$`, patterns: [include('expression')] },
  ];
}

/** `limit` ends a command that lacks its `>>`, so that a slip does not colour the rest of the file. */
function commands(dialect: StoryDialect, limit: string): Rule[] {
  const keywords = [...dialect.commands.keys()].filter((name) => !dialect.builtins.get(name)?.copies);
  const command = (word: string, scope: string, patterns: Rule[]): Rule => ({
    name: 'meta.command',
    begin: raw`(<<)\s*(${word})`,
    end: `(>>)|${limit}`,
    beginCaptures: groups(BRACKETS, scope),
    endCaptures: groups(BRACKETS),
    patterns,
  });
  const whole = (words: string[]) => raw`${anyOf(words)}(?=[\s>($"{]|$)`;
  const title = [include('substitution'), token(NODE_NAME, raw`[^\s>{$]+`)];
  return [
    command(whole(keywords.filter((name) => TAKE_A_TITLE.includes(name))), 'keyword.control', title),
    command(whole(keywords), 'keyword.control', [COMMENT, include('expression')]),
    command(raw`[^\s>({$]*`, 'entity.name.function.command', [
      include('substitution'),
      { match: raw`("(?:[^"\\]|\\.)*+")(?=.*>>)`, captures: groups(withValues('string.quoted')) },
    ]),
  ];
}

const withValues = (name: string): Rule => ({ name, patterns: [include('substitution')] });

function headers(dialect: StoryDialect): Rule[] {
  const header = (name: string, patterns: Rule[]): Rule => ({
    begin: raw`(${name})\s*(:)`,
    end: '$',
    beginCaptures: groups('entity.other.attribute-name.header', 'punctuation.separator.key-value'),
    patterns: [token('comment.line.double-slash', raw`(?<=\s)//.*`), ...patterns],
  });
  const known = (...names: string[]) => dialect.headers.filter((name) => names.includes(name));
  return [
    header(anyOf(['title', 'was', ...known('id', 'links')]), [token(NODE_NAME, raw`[^\s,]+`)]),
    header(anyOf(known('condition', 'when')), [include('expression')]),
    header(raw`[^\s:<]++`, [token('string.unquoted', raw`\S+`)]),
  ];
}

function body(dialect: StoryDialect, look: StoryLook): Rule {
  const arrow = anyOf(dialect.lineGroups ? ['->', '=>'] : ['->']);
  const speaker = raw`(?!//)(?:[^:<#\\\[/]|/(?!/)){1,80}+`;
  return {
    begin: DASHES,
    end: raw`(?=^\s*===)`,
    beginCaptures: DASHES_SCOPES,
    patterns: [
      COMMENT,
      {
        match: raw`^\s*+(${arrow})?+\s*+(?!\*)(${speaker})(:)(?=\s+\S|\p{L})`,
        captures: groups('keyword.control.option', withValues('support.class.speaker'), 'punctuation.separator'),
      },
      { match: raw`^\s*(${arrow})`, captures: groups('keyword.control.option') },
      ...commands(dialect, '$'),
      include('substitution'),
      ...look.words,
    ],
  };
}

export function storyRules(dialect: StoryDialect, look: StoryLook): Rules {
  const node: Rule = {
    name: 'meta.node',
    begin: raw`(?<![^\s=])(?=[^\s:<]++\s*:)`,
    end: raw`^\s*(={3,})`,
    endCaptures: groups('keyword.control.node'),
    patterns: [COMMENT, body(dialect, look), ...headers(dialect)],
  };
  return {
    patterns: [
      token('comment.line.double-slash', '//.*'),
      token('entity.other.attribute-name.tag', '#.*'),
      // Between nodes, a command may run over several lines.
      ...commands(dialect, raw`^(?=\s*(?:<<|---|title\s*:))`),
      { match: DASHES, captures: DASHES_SCOPES },
      node,
    ],
    repository: {
      expression: { patterns: expression(dialect) },
      value: { patterns: look.values },
      substitution: { patterns: look.substitutions },
    },
  };
}
