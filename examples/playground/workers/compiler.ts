// The compiler and the editor's features. Nothing here runs the text.
import { decode } from '@jridgewell/sourcemap-codec';
import { analyze, compile } from '../../../lib/compile.ts';
import { languageNamed } from '../../../lib/dialects/index.ts';
import { completion, definition, hover, semanticTokens, Workspace } from '../../../lib/editor/features/index.ts';
import { missingFunctions } from '../../../lib/export/needs.ts';
import { buildPreview } from '../../../lib/preview/build/index.ts';
import { Feed } from '../../../lib/preview/feed.ts';
import type { Update } from '../../../lib/preview/protocol.ts';
import { diskHost } from '../../../lib/source/no-disk.ts';
import { type Draft, SAMPLES } from '../samples.ts';
import { serve } from './calls.ts';
import { exportedPage } from './exported.ts';

const workspace = new Workspace(diskHost());
const feed = new Feed((update) => tell(update));

const inputsOf = ({ dialect, text }: Draft) => [{ path: SAMPLES[dialect].path, text }];
/** The text may be a stranger's. */
const optionsOf = ({ dialect }: Draft) => ({ dialect, imports: false });

/** For each line of the generated code, the lines of the source that it comes from, counted from 1. */
const sourceLinesOf = (mappings: string): number[][] =>
  decode(mappings).map((segments) => segments.flatMap(([, , line]) => (line === undefined ? [] : line + 1)));

/** Gives the editor's features the text, and the path that they know it by. */
function open({ dialect, text }: Draft): string {
  const path = `/${dialect}/${SAMPLES[dialect].path}`;
  for (const other of workspace.openPaths) if (other !== path) workspace.close(other);
  workspace.setText(path, text, dialect);
  return path;
}

const functions = {
  /** A story is also sent to the preview. */
  compile(draft: Draft) {
    const isStory = languageNamed(draft.dialect)?.kind === 'story';
    const options = { ...optionsOf(draft), cache: new Map() };
    if (isStory) {
      const { build, checked } = buildPreview(inputsOf(draft), options);
      feed.publish(build, checked);
    }
    const { code, map, diagnostics } = compile(inputsOf(draft), { ...options, lint: true });
    const tokens = semanticTokens(workspace, open(draft)).map(({ start, end, kind }) => ({ start, end, kind }));
    return { isStory, code, diagnostics, tokens, sourceLines: sourceLinesOf(map?.mappings ?? '') };
  },

  complete(draft: Draft, offset: number) {
    const { span, offers } = completion(workspace, open(draft), offset);
    return { from: span.start, offers };
  },

  hover(draft: Draft, offset: number) {
    const found = hover(workspace, open(draft), offset);
    return found && { from: found.span.start, to: found.span.end, usages: found.usages, help: found.help };
  },

  definition: (draft: Draft, offset: number) => definition(workspace, open(draft), offset)[0]?.start,

  /** The story's name keeps the saves of one exported game apart from another's. */
  exportGame(draft: Draft, name: string): string {
    const { story, diagnostics } = analyze(inputsOf(draft), optionsOf(draft));
    const [fault] = story ? missingFunctions(story, []) : diagnostics.filter(({ severity }) => severity === 'error');
    if (fault) throw new Error(`The game cannot be exported. Line ${fault.line}: ${fault.message}`);
    return exportedPage(compile(inputsOf(draft), { ...optionsOf(draft), name }).code ?? '', 'Game');
  },
};

export type Compiler = typeof functions;

const tell = serve<Update>(functions);
