import nodeModule from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Node 26 warns of `register`. Where it does not, it is the safer way: early `registerHooks` clashes with other loaders. */
const FIRST_TO_WARN = 26;

/** Installs a module's hooks, which must never wait. `file` starts from the package's folder. */
export function installHooks(file: string): void {
  const require = nodeModule.createRequire(import.meta.url);
  const path = join(require.resolve('spinneret/package.json'), '..', file);
  const isModern = Number.parseInt(process.versions.node, 10) >= FIRST_TO_WARN;
  if (isModern && 'registerHooks' in nodeModule && typeof nodeModule.registerHooks === 'function') {
    const { initialize, resolve, load } = require(path);
    initialize?.();
    nodeModule.registerHooks({ resolve, load });
  } else nodeModule.register(pathToFileURL(path).href);
}
