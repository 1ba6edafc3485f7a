// `spinneret/client`: general types for every story and script. A file's own declarations, where it has them, win.

declare module '*.story' {
  const story: import('spinneret/runtime').Story;
  export default story;
}

declare module '*.yarn' {
  export { default } from '*.story';
}

declare module '*.yarnproject' {
  export { default } from '*.story';
}

declare module '*.dnh' {
  const script: import('spinneret/runtime/danmakufu').Script;
  export default script;
}

declare module '*.gek' {
  export { default } from '*.dnh';
}

interface WindowEventMap {
  /** Under Vite's development server, after an edit: `runs` have moved to the new text of `story`. */
  'spinneret:update': CustomEvent<{
    story: import('spinneret/runtime').Story;
    runs: import('spinneret/runtime').Run[];
  }>;
}
