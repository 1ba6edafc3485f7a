// spinneret.config.json on the command line.
import type { Configurations, Settings } from '../../config/configurations.ts';
import type { FileOptions } from '../../config/options.ts';
import { CompileError } from '../../evaluate.ts';

/** The settings of a file, with the options that the flags give on top. Throws the faults of its configuration. */
export function configured(configurations: Configurations, path: string, flagged: FileOptions): Settings {
  const settings = configurations.settingsFor(path);
  if (settings.diagnostics.length > 0) throw new CompileError(settings.diagnostics);
  const { signatures, ...others } = settings.options;
  // --signatures gives `definitions`, over which `signatures` would win.
  return { ...settings, options: { ...others, ...(signatures && !flagged.definitions && { signatures }), ...flagged } };
}
