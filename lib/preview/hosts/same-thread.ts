// The page with the story beside it on the same thread, for a writer's own files. The game's JavaScript can use the DOM.
import { mountPage } from '../page/index.ts';
import { type Bookmark, Playtest } from '../play/playtest.ts';
import type { BuiltStory, Host, Update } from '../protocol.ts';
import { complete } from '../updates.ts';

export interface Surroundings extends Pick<Host, 'reveal'> {
  bookmark: Bookmark | undefined;
  keep(bookmark: Bookmark): void;
}

export function openPreview(element: HTMLElement, { reveal, bookmark, keep }: Surroundings) {
  const page = mountPage(element, { reveal, act: (action) => playtest.act(action) });
  const playtest: Playtest = new Playtest((scene) => {
    page.showScene(scene);
    keep(playtest.bookmark);
  }, bookmark);
  let story: BuiltStory | undefined;

  return {
    page,
    textOf: (path: string) => story?.files.find((file) => file.path === path)?.text,
    receive(update: Update): void {
      if ('chart' in update) {
        page.showChart(update.chart);
        return;
      }
      const build = complete(update.build, story);
      page.showProblems(build);
      story = build.story ?? story;
      if (build.story) playtest.load(build.story);
    },
  };
}
