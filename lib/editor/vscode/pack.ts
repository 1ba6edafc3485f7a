// Makes the .vsix: `npm run extension [-- FILE]`.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { CLIENT_FILE, PANEL_FILE, SERVER_FILE, WEBVIEW_FILE } from './bundles.ts';
import { dataFiles } from './manifest.ts';

const ROOT = join(import.meta.dirname, '../../../..');

/** Gives the paths of all that went in. */
async function bundle(folder: string): Promise<string[]> {
  const entry = (from: string, to: string) => ({ in: from, out: to.replace(/\.js$/, '') });
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [
      entry(join(import.meta.dirname, 'extension.js'), CLIENT_FILE),
      entry(join(import.meta.dirname, '../server/main.js'), SERVER_FILE),
      entry(join(import.meta.dirname, '../../preview/hosts/vscode/panel.js'), PANEL_FILE),
      // The compiler requires it only when a file is not UTF-8, in a way that a bundler cannot follow.
      entry('iconv-lite', `${dirname(SERVER_FILE)}/node_modules/iconv-lite`),
    ],
    outdir: folder,
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    define: { 'import.meta.url': '__filename' },
    metafile: true,
    logLevel: 'warning',
  });
  const webview = join(import.meta.dirname, '../../preview/hosts/vscode/webview.js');
  await build({ entryPoints: [webview], outfile: join(folder, WEBVIEW_FILE), bundle: true, logLevel: 'warning' });
  return Object.keys(metafile.inputs);
}

/** The licences of the packages in the bundles, which ask to go with their code. */
function noticesOf(inputs: string[]): string {
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...packages].sort().flatMap((folder) =>
    readdirSync(join(ROOT, folder))
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(join(ROOT, folder, name), 'utf8')}`),
  );
  return notices.join('\n\n');
}

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const packagePath = resolve(process.argv[2] ?? `spinneret-${version}.vsix`);
const folder = mkdtempSync(join(tmpdir(), 'spinneret-extension-'));
const write = (path: string, content: string) => {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
};
try {
  for (const [path, value] of dataFiles(version)) write(path, JSON.stringify(value, null, 2));
  write('README.md', readFileSync(join(ROOT, 'lib/editor/vscode/README.md'), 'utf8'));
  write('ThirdPartyNotices.txt', noticesOf(await bundle(folder)));
  // Without one, vsce warns that too much may be packed.
  write('.vscodeignore', '');
  await createVSIX({ cwd: folder, packagePath, dependencies: false, allowMissingRepository: true, skipLicense: true });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
