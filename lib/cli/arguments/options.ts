import { DIALECT_NAMES } from '../../dialects/index.ts';
import { type CompileOptions, ENGINE_NAMES } from '../../language/options.ts';
import { iconv } from '../../source/disk.ts';
import { isLocale } from '../../source/locale.ts';
import { choiceFlag, type Flags, listFlag, textFlag, textFlags, UsageError } from './flags.ts';

/** The compiler's options, from the flags that all commands share. */
export function compileOptions(flags: Flags): CompileOptions {
  const locale = textFlag(flags, 'locale');
  if (locale !== undefined && !isLocale(locale))
    throw new UsageError(`--locale takes a tag such as en or pt-BR, not "${locale}".`);
  const encoding = textFlag(flags, 'encoding');
  if (encoding !== undefined && !iconv().encodingExists(encoding)) {
    throw new UsageError(`--encoding takes a name such as utf-8, windows-1252 or shift_jis, not "${encoding}".`);
  }
  const translations = textFlags(flags, 'translation').map((pair) => {
    const [, tag = '', path] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
    if (!path || !isLocale(tag))
      throw new UsageError(`--translation takes a locale and a file, like de=german.csv, not "${pair}".`);
    return [tag, path];
  });
  return {
    dialect: choiceFlag(flags, 'dialect', DIALECT_NAMES),
    locale,
    encoding,
    nulls: choiceFlag(flags, 'nulls', ['tolerate', 'error']),
    name: textFlag(flags, 'name'),
    definitions: textFlag(flags, 'signatures'),
    translations: translations.length > 0 ? Object.fromEntries(translations) : undefined,
    root: textFlag(flags, 'root'),
    engine: choiceFlag(flags, 'engine', ENGINE_NAMES),
    ignore: listFlag(flags, 'ignore'),
    imports: flags.imports !== false,
  };
}
