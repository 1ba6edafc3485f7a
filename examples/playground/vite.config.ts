import { buildSync } from 'esbuild';
import { defineConfig, type Plugin } from 'vite';

const KIT = 'virtual:game-kit';

/** The runtime and the element as the text of one script, which goes into each game that is downloaded. */
const gameKit = (): Plugin => ({
  name: 'game-kit',
  resolveId: (id) => (id === KIT ? `\0${KIT}` : undefined),
  load(id) {
    if (id !== `\0${KIT}`) return undefined;
    const contents = "import 'spinneret/element'; export * from 'spinneret/runtime';";
    const stdin = { contents, resolveDir: import.meta.dirname };
    const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, globalName: 'runtime', write: false });
    return `export default ${JSON.stringify(outputFiles[0]?.text)};`;
  },
});

export default defineConfig({
  base: './',
  plugins: [gameKit()],
  // Vite would find the workers' packages late, and load the page again for each.
  optimizeDeps: { entries: ['index.html', 'workers/*.ts'] },
  worker: { format: 'es', plugins: () => [gameKit()] },
  // Older targets have light-dark() rewritten, in a way that the preview's own styles do not follow.
  build: { cssTarget: 'esnext', chunkSizeWarningLimit: 1000 },
});
