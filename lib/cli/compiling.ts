// The entry of the bundle that `npm run build` makes for main.cts.
import { command as build } from './commands/build.ts';
import { command as check } from './commands/check.ts';
import { dispatch } from './dispatch.ts';

dispatch([build, check]);
