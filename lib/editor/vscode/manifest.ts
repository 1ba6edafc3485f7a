// The extension's package.json, and the data files that it names.
import { CONFIG_NAME } from '../../config/configurations.ts';
import { schema } from '../../config/table.ts';
import { LANGUAGES, languageOfPath, PROJECT_EXTENSION } from '../../dialects/index.ts';
import { CLIENT_FILE } from './bundles.ts';
import { EDITOR_LANGUAGES, scopeOf } from './languages.ts';
import { LAUNCH_SCHEMA } from './launch.ts';

/** Stories are prose, in any script, and are formatted with four spaces. */
const STORY_SETTINGS = {
  'editor.wordWrap': 'on',
  'editor.wordBasedSuggestions': 'off',
  'editor.unicodeHighlight.ambiguousCharacters': false,
  'editor.insertSpaces': true,
  'editor.tabSize': 4,
};

/** JSON values by path. */
export function dataFiles(version: string): Map<string, unknown> {
  const files = new Map<string, unknown>();
  const file = (path: string, content: unknown) => {
    files.set(path, content);
    return `./${path}`;
  };
  const rows = LANGUAGES.map((language) => ({
    ...language,
    ...EDITOR_LANGUAGES[language.name],
    // The prefix keeps these apart from other extensions' languages, such as Yarn Spinner's.
    id: `spinneret-${language.name}`,
    scopeName: scopeOf(language.name),
    extensions: language.extensions.filter((extension) => languageOfPath(`a${extension}`) === language),
  }));
  const contributes = {
    languages: [
      ...rows.map(({ id, name, title, extensions, editing }) => ({
        id,
        aliases: [title],
        extensions,
        configuration: file(`languages/${name}.json`, editing),
      })),
      { id: 'jsonc', extensions: [PROJECT_EXTENSION] },
    ],
    grammars: rows.map(({ id, name, scopeName, rules }) => ({
      language: id,
      scopeName,
      path: file(`grammars/${name}.json`, { scopeName, ...rules }),
    })),
    snippets: rows.map(({ id, name, snippets }) => ({ language: id, path: file(`snippets/${name}.json`, snippets) })),
    commands: [{ command: 'spinneret.preview', category: 'Spinneret', title: 'Preview Story', icon: '$(play)' }],
    menus: {
      'editor/title': rows
        .filter(({ kind }) => kind === 'story')
        .map(({ id }) => ({ command: 'spinneret.preview', when: `resourceLangId == ${id}`, group: 'navigation' })),
    },
    breakpoints: rows.map(({ id }) => ({ language: id })),
    jsonValidation: [
      { fileMatch: CONFIG_NAME, url: file('schemas/config.json', schema()) },
      { fileMatch: '/.vscode/launch.json', url: file('schemas/launch.json', LAUNCH_SCHEMA) },
    ],
    configurationDefaults: Object.fromEntries(
      rows.filter(({ kind }) => kind === 'story').map(({ id }) => [`[${id}]`, STORY_SETTINGS]),
    ),
  };
  return files.set('package.json', {
    name: 'spinneret',
    publisher: 'spinneret',
    displayName: 'Spinneret',
    description: 'Checks, completion, navigation and formatting for .story, Yarn, Jenny, Danmakufu and NVSE files',
    version,
    categories: ['Programming Languages', 'Formatters', 'Snippets'],
    engines: { vscode: '^1.91.0' },
    main: `./${CLIENT_FILE}`,
    // VS Code adds an event for each language by itself.
    activationEvents: [`workspaceContains:${CONFIG_NAME}`],
    // The server reads a project's files, and runs none of them.
    capabilities: { untrustedWorkspaces: { supported: true }, virtualWorkspaces: false },
    contributes,
  });
}
