// `node --import spinneret/register game.js`
import { installHooks } from './node-hooks.ts';

installHooks('dist/lib/bundler/loader.js');
