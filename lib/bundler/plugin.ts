import { createUnplugin } from 'unplugin';
import type { PluginOptions } from '../config/options.ts';
import { setUpEsbuild } from './hooks/esbuild.ts';
import { rollupHooks } from './hooks/rollup.ts';
import { viteHooks } from './hooks/vite.ts';
import { webpackHooks } from './hooks/webpack.ts';
import { Modules } from './modules.ts';

/** `Modules` does the work. Each bundler's hooks only pass on errors, watched files and maps in that bundler's way. */
export const plugin = createUnplugin<PluginOptions | undefined, false>((options, { framework }) => {
  const modules = new Modules(options);
  return {
    name: 'spinneret',
    vite: viteHooks(modules),
    rollup: rollupHooks(modules),
    esbuild: { setup: (build) => setUpEsbuild(modules, build) },
    ...(framework === 'webpack' && webpackHooks(modules)),
  };
});
