// The bullet example, built for production. The page's clock is the test's, so every run draws the same frames.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import { launch, serveBuilt } from './support.ts';

let site;
let browser;

test.before(async () => {
  site = await serveBuilt('examples/bullets');
  browser = await launch();
});

test.after(async () => {
  await browser?.close();
  await site?.close();
});

/** Runs in the page: how many pixels have the green of the aimed bullets, left and right of the middle. */
function greenPixels() {
  const canvas = document.querySelector('canvas');
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  const sides = [0, 0];
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 1] > data[at] + 80 && data[at + 1] > data[at + 2] + 30)
      sides[Number((at / 4) % canvas.width > canvas.width / 2)]++;
  }
  return sides;
}

test('the pattern is drawn, and aims at the pointer', async () => {
  const page = await browser.newPage({ viewport: { width: 560, height: 690 } });
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  await page.goto(site.url);
  assert.equal(await page.locator('h1').textContent(), 'Silk Sign: Lantern Web');

  const { x, y } = await page.locator('canvas').boundingBox();
  await page.mouse.move(x + 40, y + 500);
  await page.clock.runFor(1850);
  // Ten rings of 36 beads, and one thread of five.
  assert.equal(await page.locator('#status').textContent(), 'Bullets: 365. Hits: 0.');
  const [left, right] = await page.evaluate(greenPixels);
  assert.ok(left > 200 && right === 0, `${left} green pixels on the left, ${right} on the right`);
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });

  await page.clock.runFor(1500);
  assert.match(await page.locator('#status').textContent(), /Hits: [1-9]/);
  assert.deepEqual(complaints, []);
});

test('the bundle holds neither the compiler nor the story runtime', () => {
  const assets = join(site.outDir, 'assets');
  const code = readdirSync(assets)
    .map((name) => readFileSync(join(assets, name), 'utf8'))
    .join('');
  assert.ok(code.length < 16_000, `${code.length} characters`);
  assert.doesNotMatch(code, /saliency|StringMap/);
});

test.run();
