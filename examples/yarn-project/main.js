import story from './Ferry.yarnproject';

const stage = document.querySelector('main');
const menu = document.querySelector('select');
const start = (locale) => story.start({ locale, functions: { fare: () => 4 } });
let run = start();

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** The story's only markup is `[b]` and `[i]`, and they never overlap. */
function styled({ text, markup }) {
  const parts = markup.flatMap(({ name, start, end }, index) => [
    text.slice(markup[index - 1]?.end, start),
    element(name === 'b' ? 'strong' : 'em', {}, text.slice(start, end)),
  ]);
  return [...parts, text.slice(markup.at(-1)?.end)];
}

function button(label, act, disabled = false) {
  const onclick = () => {
    act();
    advance();
  };
  return element('button', { onclick, disabled }, label);
}

function show(event) {
  if (event.type === 'line') {
    const line = element('p', {}, event.speaker ? `${event.speaker}: ` : '', ...styled(event));
    stage.replaceChildren(
      line,
      button('▸', () => {}),
    );
  } else if (event.type === 'choice') {
    stage.replaceChildren(
      ...event.options.map(({ text, available }, index) => button(text, () => run.choose(index), !available)),
    );
  } else {
    stage.replaceChildren(
      button('↺', () => {
        run = start(run.language);
      }),
    );
  }
}

function advance() {
  while (run.next().type === 'command') console.log(run.current.name, run.current.args);
  show(run.current);
  stage.querySelector('button:enabled').focus();
}

// A language is fetched when it is first chosen. The run stays where it is.
menu.append(...story.languages.map((tag) => new Option(new Intl.DisplayNames(tag, { type: 'language' }).of(tag), tag)));
menu.onchange = async () => {
  await run.setLanguage(menu.value);
  document.documentElement.lang = run.language;
  show(run.current);
};

advance();
