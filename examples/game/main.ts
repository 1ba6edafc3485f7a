/// <reference types="spinneret/client" />
import { loadSlot, type Option, type Save, saveSlot, type Text } from 'spinneret/runtime';
import { byId, element, styled } from './dom.ts';
import story from './game.story';
import { setUpSaves } from './saves.ts';

const run = story.start({ history: Infinity });

// The story. A passage is the lines up to the next choice, and the page shows one at a time.

/** How many lines each passage so far has had. */
let passages: number[] = [];
/** The run as it was at this passage's first line. */
let passageStart: Save;

function showPassage() {
  const lines: Text[] = [];
  let event = run.current ?? run.next();
  passageStart = run.save();
  while (event.type !== 'choice' && event.type !== 'end') {
    if (event.type === 'line') lines.push(event);
    event = run.next();
  }
  passages.push(lines.length);
  byId('lines').replaceChildren(...lines.map(lineView));
  byId('options').replaceChildren(...(event.type === 'choice' ? event.options.map(optionView) : []));
  byId('again').hidden = event.type !== 'end';
  byId('back').toggleAttribute('disabled', passages.length < 2);
  byId('passage').focus({ preventScroll: true });
  scrollTo(0, 0);
}

function lineView(line: Text) {
  if (line.tags.includes('place')) return element('h2', {}, line.text);
  const speaker = line.speaker === null ? [] : [element('b', { className: 'speaker' }, `${line.speaker} `)];
  return element('p', { className: line.tags.join(' ') }, ...speaker, ...styled(line));
}

function optionView(option: Option, index: number) {
  const onclick = () => {
    run.choose(index);
    run.next();
    showPassage();
  };
  const label = element('span', {}, ...styled(option));
  return element('li', {}, element('button', { disabled: !option.available, onclick }, label));
}

/** Returns to the passage's first line. The dice go back too, so showing it again gives the same text. */
function rewindPassage() {
  for (let lines = passages.pop() ?? 0; lines > 0; lines--) run.back();
}

byId('back').onclick = () => {
  rewindPassage();
  run.back(); // to the choice that ended the passage before
  rewindPassage();
  showPassage();
};

document.onkeydown = ({ key, ctrlKey, altKey, metaKey, repeat }) => {
  if (ctrlKey || altKey || metaKey || repeat || byId('saves').hasAttribute('open')) return;
  byId('options').querySelectorAll('button')[Number(key) - 1]?.click();
};

// While `npm run dev` runs, an edit to the story shows at once.
addEventListener('spinneret:update', () => {
  run.restore(passageStart);
  passages = [];
  showPassage();
});

// The display. `watch` reports every change, whether the story, `back` or a load made it.

function showVariable(name: string, value: unknown) {
  if (name === 'pence') byId('purse').textContent = value === 1 ? '1 penny' : `${value} pence`;
  if (name === 'pack' && Array.isArray(value)) {
    byId('pack').replaceChildren(...value.map((item) => element('li', {}, item)));
  }
  if (name === 'minutes') {
    byId('tide').textContent = Number(value) > 0 ? `in ${value} minutes` : 'now';
    document.body.style.setProperty('--minutes', `${value}`);
  }
}

run.watch(showVariable);
for (const name of ['pence', 'pack', 'minutes'] as const) showVariable(name, run.get(name));

// Saving and loading.

setUpSaves(run, {
  save(slot) {
    // Saved at its first line, the whole passage is there to read after a load.
    rewindPassage();
    try {
      saveSlot(run, slot);
    } finally {
      showPassage();
    }
  },
  load(slot) {
    loadSlot(run, slot);
    passages = [];
    showPassage();
  },
});

showPassage();
