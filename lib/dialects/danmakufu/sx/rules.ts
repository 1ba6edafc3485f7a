import { builtinTable } from '../../../expression/dialect.ts';
import { lazy } from '../../../expression/lazy.ts';
import { prefix } from '../../../expression/rows.ts';
import { PH3 } from '../ph3.ts';
import type { Rules } from '../rules.ts';
import { typed } from '../typing.ts';
import { builtinsWith, PAUSING } from './builtins.ts';
import { convert, heldType } from './convert.ts';
import { SX_GRAMMARS, type SxVersion } from './grammar.ts';

import { isPlainWhole } from './literals.ts';

const COUNTER = typed(prefix([], 0, ''), ([first]) => first && (first === 'int' || first === 'number' ? first : 'any'));

const rulesOf = (version: SxVersion, division: string): Rules => ({
  dialect: {
    grammar: SX_GRAMMARS[version],
    builtins: builtinTable(builtinsWith(division)),
    runtime: PH3.runtime,
    convert,
  },
  resultName: '$result',
  overloads: true,
  isStrict: true,
  sharesTurns: true,
  counter: COUNTER,
  heldType,
  showsType: isPlainWhole,
  mayBorrow: () => false,
  pauses: (call) => PAUSING.some(({ name }) => name === call.name),
});

/** Made on first use, so that other dialects start no slower. */
export const SX_RULES = {
  ph3sx: lazy(() => rulesOf('ph3sx', 'divideValues')),
  'ph3sx-1.32': lazy(() => rulesOf('ph3sx-1.32', 'divideAlike')),
};
