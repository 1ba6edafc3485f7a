// What the browser tests share. They need Chromium on the PATH, or its path in CHROMIUM.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';
import { project, ROOT } from '../support.ts';

export function launch() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error('Chromium was not found. Install it, or put its path in CHROMIUM.');
  return chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking'],
  });
}

/** Builds a Vite project for production and serves it on this machine. `root` may be relative to the repository. */
export async function serveBuilt(root, { headers = {} } = {}) {
  const config = {
    root: existsSync(join(ROOT, root)) ? join(ROOT, root) : root,
    logLevel: 'error',
    build: { outDir: join(project(), 'site') },
  };
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0, headers } });
  return { url: server.resolvedUrls.local[0], outDir: config.build.outDir, close: () => server.close() };
}
