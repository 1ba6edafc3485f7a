/** Every diagnostic's stable code and its usual severity. docs/diagnostics.md shows an example of each. */
export const CODES = {
  // Files
  'missing-file': 'error',
  'unreadable-file': 'error',
  'binary-file': 'error',
  'guessed-encoding': 'warning',
  'bad-option': 'error',
  'limit-exceeded': 'error',
  'circular-include': 'error',
  'imports-disabled': 'error',
  'bad-import': 'error',
  'missing-export': 'error',
  'bad-table': 'error',
  'ambiguous-table': 'warning',
  'bad-project': 'error',
  'bad-translation': 'warning',
  'stale-translation': 'warning',

  // Syntax
  syntax: 'error',
  'foreign-syntax': 'error',
  'unclosed-block': 'error',
  'misplaced-statement': 'error',
  'bad-header': 'error',
  'bad-markup': 'error',
  'unbalanced-markup': 'warning',
  'mixed-logic': 'warning',
  'shown-as-text': 'warning',
  'doubtful-speaker': 'warning',
  'doubtful-tag': 'warning',
  'split-options': 'warning',
  'unseen-blanks': 'warning',
  'empty-story': 'warning',

  // Names
  'duplicate-name': 'error',
  'unknown-node': 'error',
  'unknown-variable': 'error',
  'unknown-function': 'error',
  'undeclared-function': 'warning',
  'unknown-field': 'warning',
  'unknown-table': 'error',
  'unknown-generator': 'error',
  'unknown-type': 'error',
  'misspelled-command': 'warning',
  'bad-declaration': 'error',
  'bad-assignment': 'error',
  'bad-shadow': 'error',
  'bad-rename': 'warning',

  // Types
  'type-mismatch': 'error',
  'argument-count': 'error',
  'cannot-infer': 'error',
  'ragged-array': 'warning',
  'discarded-result': 'warning',
  'likely-slip': 'warning',

  // Flow
  'never-set': 'warning',
  'never-read': 'warning',
  'unreachable-node': 'warning',
  'unreachable-statement': 'warning',
  'hidden-link': 'warning',
  'constant-condition': 'warning',

  // Saves
  'breaks-saves': 'warning',
} as const;

export type Code = keyof typeof CODES;
