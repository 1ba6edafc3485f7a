import type { Plugin } from 'esbuild';
import type { PluginOptions } from '../config/options.ts';
import { plugin } from './plugin.ts';

const spinneret: (options?: PluginOptions) => Plugin = plugin.esbuild;

export type { PluginOptions };
export default spinneret;
