import type { DialectName } from '../../lib/language/options.ts';
import danmakufu from './samples/danmakufu.dnh?raw';
import jenny from './samples/jenny.yarn?raw';
import nvse from './samples/nvse.gek?raw';
import vnkit from './samples/vnkit.story?raw';
import yarn from './samples/yarn.yarn?raw';

export interface Draft {
  dialect: DialectName;
  text: string;
}

export const SAMPLES: Record<DialectName, { title: string; path: string; text: string }> = {
  vnkit: { title: '.story', path: 'game.story', text: vnkit },
  yarn: { title: 'Yarn Spinner', path: 'game.yarn', text: yarn },
  jenny: { title: 'Jenny', path: 'jenny.yarn', text: jenny },
  danmakufu: { title: 'Danmakufu', path: 'pattern.dnh', text: danmakufu },
  nvse: { title: 'NVSE', path: 'script.gek', text: nvse },
};

export const isDialect = (name: unknown): name is DialectName => Object.hasOwn(SAMPLES, `${name}`);
