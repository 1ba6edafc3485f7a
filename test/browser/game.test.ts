// The example game, built for production and served under a strict Content-Security-Policy.
import assert from 'node:assert/strict';
import { test } from 'uvu';
import { axeFindings, focusedInStory, launch, serveBuilt } from './support.ts';

const POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'";

let site;
let browser;
let page;

test.before(async () => {
  site = await serveBuilt('examples/game', { headers: { 'Content-Security-Policy': POLICY } });
  browser = await launch();
});

test.after(async () => {
  await browser?.close();
  await site?.close();
});

/** A test on a new page with empty storage. It fails if the page throws, logs or breaks the policy. */
function onPage(name, steps, options = {}) {
  test(name, async () => {
    page = await browser.newPage(options);
    page.setDefaultTimeout(15_000);
    const complaints = [];
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => complaints.push(message.text()));
    try {
      await page.goto(site.url);
      await button('Who is ringing').waitFor();
      await steps();
      assert.deepEqual(complaints, []);
    } finally {
      await page.close();
    }
  });
}

const texts = (selector) => page.locator(selector).allTextContents();
const button = (name) => page.getByRole('button', { name });
const focused = () => focusedInStory(page);

async function click(...names) {
  for (const name of names) await button(name).click();
}

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

const belongings = async () => [...(await texts('#purse')), ...(await texts('#pack li'))];
const screen = () => texts('header dd, [part=log] p, [part~=option]:enabled');

const TO_SHOP = ['Who is ringing', 'Steam the letter', "chandler's"];

onPage('the mouse plays to an ending, and starts again', async () => {
  await click(...TO_SHOP, 'rope', 'Leave the shop', 'Call on the sender', 'I read it', 'Go down', 'ford');
  await click('Throw her the rope', 'Walk on', 'How long', 'Give him', 'Point to the window', 'Take the rope');
  assert.deepEqual(await texts('[part~=tag-ending] strong'), ['The Night Shift']);
  assert.deepEqual(await texts('[part~=option]'), []);
  await button('Restart').last().click();
  await button('Who is ringing').waitFor();
  assert.deepEqual(await belongings(), ['10 pence', 'letter']);
});

onPage('the keyboard plays to an ending, by Tab and Enter and by number', async () => {
  await press('Tab');
  assert.match(await focused(), /dead man/);
  await press('Enter');
  assert.match(await focused(), /Steam/);
  await press(...'23232', '2', '9', '0', 'x'); // The rum is not there to offer, and the other keys are no options.
  assert.match((await texts('[part~=option]'))[0], /How long/);
  await press(...'12');
  assert.deepEqual(await texts('[part~=tag-ending] strong'), ['Return to Sender']);
  assert.equal(await focused(), 'Restart');
});

onPage('markup becomes elements, and axe finds nothing', async () => {
  assert.deepEqual(await axeFindings(page), []);
  assert.deepEqual(await texts('[part~=tag-place]'), ['The post office']);
  assert.deepEqual(await texts('[part=log] strong'), ['The post office', 'No Access']);
  assert.deepEqual(await texts('[part=log] em'), ['Mr Thomas Marl, The Bell Tower, Nether Sallow.', 'is']);
});

onPage('a purchase takes the price in the table and fills the bag, and Back undoes it', async () => {
  await click(...TO_SHOP);
  const before = await screen();
  await click('lantern');
  assert.deepEqual(await belongings(), ['5 pence', 'letter', 'lantern']);
  await click('rope');
  assert.deepEqual(await belongings(), ['1 penny', 'letter', 'lantern', 'rope']);
  assert.deepEqual(await texts('[part~=option]:enabled'), ['Leave the shop.']);
  await click('Back', 'Back');
  assert.deepEqual(await screen(), before);
});

onPage('Back shows each earlier passage as it was, dice too, from an ending to the start', async () => {
  const screens = [];
  for (const key of '11313112') {
    screens.push(await screen());
    await press(key);
  }
  assert.match(screens.flat().join(), /You roll \d and \d/);
  assert.equal((await texts('[part~=tag-ending]')).length, 1);
  for (const earlier of screens.reverse()) {
    await click('Back');
    assert.deepEqual(await screen(), earlier);
  }
  assert.ok(await button('Back').isDisabled());
});

onPage('saves outlast a reload, each in its slot, and the game goes on as it would have', async () => {
  await click(...TO_SHOP, 'staff');
  const inShop = await screen();
  await click('Save or load', 'Save 1', 'Close');
  assert.deepEqual(await screen(), inShop);
  await click('Leave the shop', 'Go down');
  const onSands = await screen();
  await click('Save or load', 'Save 3', 'Close', 'Wade');
  const afterRoll = await screen();

  await page.reload();
  assert.deepEqual(await belongings(), ['10 pence', 'letter']);
  await click('Save or load');
  assert.match((await texts('[part=slot-text]')).join('|'), /^You have 7 pence.*\d.*\|Empty\|.+\d/);
  assert.ok(await button('Load 2').isDisabled());
  await click('Load 3');
  assert.deepEqual(await screen(), onSands);
  assert.ok(await button('Back').isDisabled());
  await click('Wade');
  assert.deepEqual(await screen(), afterRoll);
  await click('Back');
  assert.deepEqual(await screen(), onSands);
  await click('Save or load', 'Load 1');
  assert.deepEqual(await screen(), inShop);
  assert.deepEqual(await belongings(), ['7 pence', 'letter', 'staff']);
});

onPage('the keyboard saves and loads, and numbers choose nothing behind the dialog', async () => {
  const opening = await screen();
  await press('Shift+Tab', 'Enter', '1', 'Enter', 'Escape');
  assert.deepEqual(await screen(), opening);
  await press('1');
  assert.notDeepEqual(await screen(), opening);
  await press('Enter', 'Tab', 'Enter');
  assert.deepEqual(await screen(), opening);
  assert.match(await focused(), /Who is ringing/);
});

onPage('a full store and a damaged save are reported, and the game goes on', async () => {
  await click(...TO_SHOP);
  const before = await screen();
  await click('Save or load', 'Save 1');
  await page.evaluate(() => {
    localStorage.setItem(localStorage.key(0), '{');
    Storage.prototype.setItem = () => {
      throw new Error('no room');
    };
  });
  await click('Save 2');
  assert.match((await texts('[part=notice]'))[0], /full or unavailable/);
  await click('Load 1');
  assert.match((await texts('[part=notice]'))[0], /damaged/);
  await click('Close');
  assert.deepEqual(await screen(), before);
  await click('rope');
  assert.deepEqual(await belongings(), ['6 pence', 'letter', 'rope']);
});

onPage('text that looks like HTML stays text', async () => {
  await click(...TO_SHOP, 'rope', 'Save or load', 'Save 1');
  await page.evaluate(() => {
    const key = localStorage.key(0);
    localStorage.setItem(
      key,
      localStorage.getItem(key).replace(/Ten fathoms|"letter"/g, (found) => found.replace(/[\w ]+/, '<i>eel</i>')),
    );
  });
  await click('Load 1');
  assert.deepEqual(await texts('#pack li'), ['<i>eel</i>', 'rope']);
  assert.match((await texts('[part=log] p'))[0], /^Mr Pell <i>eel<\/i>\. Nobody/);
});

onPage(
  'a small phone needs no sideways scrolling',
  async () => {
    await click(...TO_SHOP, 'staff', 'spanner', 'rum', 'Save or load');
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
    const { x, width } = await page.locator('dialog').boundingBox();
    assert.ok(x >= 0 && x + width <= 320);
  },
  { viewport: { width: 320, height: 568 } },
);

test.run();
