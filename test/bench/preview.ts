// From the write of a file to its words in the page of `spinneret dev`, against compiling the whole story.
import assert from 'node:assert/strict';
import { compile } from 'spinneret';
import { startPreview } from '../browser/preview-server.ts';
import { launch } from '../browser/support.ts';
import { median, ratio, table, timed } from './measure.ts';
import { createStory, EXTENSIONS, nodeTexts, SHAPES } from './stories.ts';

const FILES = 20;
const ROUNDS = 11;
const WARM_UPS = 3;
/** Milliseconds between edits, in which the map is brought up to date. */
const REST = 400;

/** In the page: when the transcript comes to have these words. */
function watchFor(words) {
  const log = document.querySelector('#preview').shadowRoot.querySelector('[role=log]');
  globalThis.arrival = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!log.textContent.includes(words)) return;
      observer.disconnect();
      resolve(Date.now());
    });
    observer.observe(log, { childList: true });
  });
}

const browser = await launch();
const rows = [];
for (const shape of Object.keys(SHAPES)) {
  for (const dialect of ['vnkit', 'yarn']) {
    const texts = nodeTexts(createStory(shape, 15_000), dialect);
    const files = Array.from({ length: FILES }, (_, index) => ({
      path: `part${index}.${EXTENSIONS[dialect]}`,
      text: texts.filter((_, node) => Math.floor((node * FILES) / texts.length) === index).join(''),
    }));
    files[0].text = files[0].text.replace('---\n', '---\nAda: Take 0.\n');
    const paths = files.map(({ path }) => path);
    const server = await startPreview(Object.fromEntries(files.map(({ path, text }) => [path, text])), paths);
    const page = await browser.newPage();
    await page.goto(server.url);
    await page.locator('.node.current').waitFor();

    const [edits, compiles] = [[], []];
    for (let take = 1; take <= WARM_UPS + ROUNDS; take++) {
      compiles.push(timed(() => assert.ok(compile(files).code))());
      await page.evaluate(watchFor, `Take ${take}.`);
      await page.waitForTimeout(REST);
      const start = Date.now();
      server.edit(paths[0], /Take \d+\./, `Take ${take}.`);
      edits.push((await page.evaluate(() => globalThis.arrival)) - start);
      await page.waitForTimeout(REST);
    }
    const [edit, full] = [edits, compiles].map((times) => median(times.slice(WARM_UPS)));
    rows.push({ story: `${shape}, ${dialect}`, 'edit to page': edit, 'full compile': full, share: ratio(edit, full) });
    await page.close();
    server.stop();
  }
}
await browser.close();
table(`An edit to one file of ${FILES}, 15,000 lines in all: milliseconds`, rows);
