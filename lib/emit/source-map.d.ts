// The package's consumer needs WebAssembly and node:fs, and its generator node:url. Its encoder runs anywhere.
declare module 'source-map/lib/base64-vlq.js' {
  export function encode(value: number): string;
}
