// The package's entry point also loads its consumer, which needs WebAssembly and node:fs. These parts do not.
declare module 'source-map/lib/source-map-generator.js' {
  export { SourceMapGenerator } from 'source-map';
}

declare module 'source-map/lib/base64-vlq.js' {
  export function encode(value: number): string;
}
