import type { WebpackPluginInstance } from 'webpack';
import type { PluginOptions } from '../config/options.ts';
import { plugin } from './plugin.ts';

const spinneret: (options?: PluginOptions) => WebpackPluginInstance = plugin.webpack;

export type { PluginOptions };
export default spinneret;
// What `require` gives, for the many webpack configurations that are CommonJS.
export { spinneret as 'module.exports' };
