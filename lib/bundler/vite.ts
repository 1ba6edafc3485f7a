import type { Plugin } from 'vite';
import type { PluginOptions } from '../config/options.ts';
import { plugin } from './plugin.ts';

const spinneret: (options?: PluginOptions) => Plugin = plugin.vite;

export type { PluginOptions };
export default spinneret;
