// Tells a `.txt` script from the other text files in a game's folder.
import { Tokens } from '../../expression/tokens.ts';
import type { Source } from '../../source/source.ts';
import { GRAMMARS, KEYWORDS } from './grammar.ts';
import { BLOCK_WORD } from './outline.ts';

const SIGN_OF_SCRIPT =
  /^[^\S\r\n]*(?:#(?:東方弾幕風|TouhouDanmakufu|ScriptVersion|\w+(?:Shot|Item)Data)\s*(?:\[|$)|script_\w+_main\s*\{)/m;

/** How a statement starts, with each name written as `x`. */
const START_OF_CODE =
  /^(?:@ x|(?:let|var|real) x [=;]|(?:function|sub|task) x [({]|(?:x|if|loop|while|ascent|descent|times|local|alternative) (?:[-+*/]?=|[(;{[])|script_)/;

/** A read-me may quote code, so without a script's own header, only the first words count. */
export function isScript(source: Source): boolean {
  if (SIGN_OF_SCRIPT.test(source.text)) return true;
  const tokens = new Tokens(GRAMMARS['0.12m'], source.span(0, source.text.length));
  while (tokens.token.type === 'header') tokens.take();
  const first = [tokens.take(), tokens.take(), tokens.take()];
  const words = first.map(({ type, key }) =>
    type === 'name' && !KEYWORDS.has(key) && !BLOCK_WORD.test(key) ? 'x' : key,
  );
  // A title such as "Notes (draft)" starts like a call, but prose ends no line with a semicolon or a brace.
  return (
    first[0]?.type === 'inclusion' ||
    (START_OF_CODE.test(words.join(' ')) && /[;{}][ \t]*(?:\/\/.*)?$/m.test(source.text))
  );
}
