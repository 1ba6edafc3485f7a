// Tells scripts from the other .txt files in a mod's folder.
import type { Source } from '../../source/source.ts';
import { FUNCTIONS_FOLDER } from './locator.ts';

const SURE_SIGN = /^[^\S\r\n]*(?:(?:scn|scriptname|begin)[^\S\r\n]+\w|print[^\S\r\n]+")|:=/im;

/** The script runner runs a file whose name starts with the letters of one of its seven events. */
const RUNNER_NAME = /(?:^|[\\/])(?:g[lnrsx]|ln|xm)_[^\\/]*$/i;

/** Starts of lines. Prose may have them too, and most short sentences read as a command with arguments. */
const LIKELY_SIGNS = [
  /;/,
  /(?:endif|loop)\b/,
  /(?:int|short|long|float|ref|string_var|array_var) \w+ *(?:[,;=]|$)/,
  /set [\w.]+ to /,
  /[\w.]+ *[-+*/]?= *[\w"(-]/,
  /[a-z]\w*\.[a-z]\w* .*[\d"]/,
  /\w+ +[("]/,
].map(({ source }) => new RegExp(`^ *${source}`, 'im'));

/** A line that starts with a name such as `SetGameSetting`. */
const COMMAND_NAME = /^ *(?:\w+\.)?[A-Z][a-z]+[A-Z]/m;

export const isSurelyScript = ({ path, text }: Source): boolean => SURE_SIGN.test(text) || RUNNER_NAME.test(path);

/** Such a file counts as a script only if it builds. */
export function mayBeScript({ path, text }: Source): boolean {
  const spaced = text.replace(/[^\S\r\n]+/g, ' ');
  return (
    path.toLowerCase().includes(FUNCTIONS_FOLDER) || [...LIKELY_SIGNS, COMMAND_NAME].some((sign) => sign.test(spaced))
  );
}
