import assert from 'node:assert/strict';
import { test } from 'uvu';
import { launch, serveBuilt } from './support.ts';

test('the Yarn example fetches German when it is chosen, and goes on from the same line', async () => {
  const [browser, site] = await Promise.all([launch(), serveBuilt('examples/yarn-project')]);
  try {
    const page = await browser.newPage({ reducedMotion: 'reduce' });
    const scripts = [];
    page.on('request', (request) => request.resourceType() === 'script' && scripts.push(request.url()));
    await page.goto(site.url);
    await page.getByText("That's 4 coins.").waitFor();
    await page.getByText('Continue').click();
    assert.ok(await page.getByText('Pay the fare').isDisabled());
    await page.getByText('Search your pockets').click();
    assert.equal(await page.textContent('[part=log] p'), 'Something clinks in the lining. Now you have 4.');

    const before = scripts.length;
    await page.selectOption('select', 'de');
    await page.getByText('Jetzt hast du 4.').waitFor();
    assert.deepEqual([scripts.length - before, await page.textContent('strong')], [1, '4']);
    await page.getByText('Continue').click();
    await page.getByText('Anbieten zu rudern').click();
    assert.equal(await page.textContent('[part=log] p'), 'Fährfrau Links. Nein, von mir aus links.');
  } finally {
    await Promise.all([browser.close(), site.close()]);
  }
});

test.run();
