import type { Plugin } from 'rollup';
import type { PluginOptions } from '../config/options.ts';
import { plugin } from './plugin.ts';

const spinneret: (options?: PluginOptions) => Plugin = plugin.rollup;

export type { PluginOptions };
export default spinneret;
