// The preview page, with the story in a worker.
import { mountPage } from '../../lib/preview/page/index.ts';
import type { Bookmark } from '../../lib/preview/play/playtest.ts';
import type { Action, Build, BuiltStory, Host, Update } from '../../lib/preview/protocol.ts';
import { complete } from '../../lib/preview/updates.ts';
import { Supervised } from './workers/calls.ts';
import type { Runner, RunnerNews } from './workers/runner.ts';

export const STUCK = 'It ran for three seconds without a stop, and was ended. Is it in a loop?';

export function createPlaying(element: HTMLElement, reveal: Host['reveal']) {
  const page = mountPage(element, { reveal, act });
  let build: Build = { diagnostics: [] };
  let story: BuiltStory | undefined;
  let bookmark: Bookmark | undefined;
  /** Whether the worker that had the story has been ended. */
  let isLost = false;

  const fail = (failure: string) => page.showProblems({ ...build, failure });
  const runner = new Supervised<Runner, RunnerNews>({
    start: () => new Worker(new URL('./workers/runner.ts', import.meta.url), { type: 'module' }),
    patience: 3000,
    onStuck() {
      isLost = true;
      fail(STUCK);
    },
    onNews(news) {
      if ('failure' in news) return fail(news.failure);
      bookmark = news.bookmark;
      page.showProblems(build);
      page.showScene(news.scene);
    },
  });

  function load(): void {
    isLost = false;
    if (story) runner.call('load', story, bookmark);
  }

  function act(action: Action): void {
    if (isLost) load();
    runner.call('act', action);
  }

  return {
    runScript: (code: string) => runner.call('runScript', code),
    /** For another story altogether. */
    forget(): void {
      if (story) runner.restart();
      story = bookmark = undefined;
      page.clear();
    },
    receive(update: Update): void {
      if ('chart' in update) {
        page.showChart(update.chart);
        return;
      }
      build = complete(update.build, story);
      page.showProblems(build);
      story = build.story ?? story;
      if (build.story) load();
    },
  };
}
