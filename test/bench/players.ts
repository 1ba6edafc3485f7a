// Each engine plays a story to its end with the same answers. Given a `log`, it also writes down what it showed.
import YarnBound from 'yarn-bound';

/** The first two options are always available, so taking them in turn means the same to every engine. */
const answer = (events) => events % 2;

/** Made anew for each story, so that no two engines share a call site and slow each other. */
export const eventPlayer = (story) =>
  new Function(
    'story',
    'answer',
    `return (log) => {
      const run = story.start();
      let events = 0;
      for (let event = run.next(); event.type !== 'end'; event = run.next()) {
        events++;
        if (event.type === 'choice') run.choose(answer(events));
        log?.push(event);
      }
      return events;
    } // ${Math.random()}`,
  )(story, answer);

export const inkPlayer = (story) => (log) => {
  story.ResetState();
  for (let events = 0; ; ) {
    while (story.canContinue) {
      const text = story.Continue();
      events++;
      log?.push(text.trimEnd());
    }
    const choices = story.currentChoices;
    if (choices.length === 0) return events;
    log?.push(choices.map(({ text }) => text).join('|'));
    story.ChooseChoiceIndex(answer(++events));
  }
};

/** Gives a player; reading the text is not part of playing, so each needs a runner made beforehand. */
export function yarnBoundPlayer(dialogue) {
  const runner = new YarnBound({ dialogue });
  return (log) => {
    let events = 0;
    for (let result = runner.currentResult; result; result = runner.currentResult) {
      events++;
      const speaker = result.markup?.find(({ name }) => name === 'character')?.properties.name;
      log?.push(
        result.options
          ?.filter(({ isAvailable }) => isAvailable)
          .map(({ text }) => text.trimEnd())
          .join('|') ?? `${speaker}: ${result.text}`,
      );
      if (result.isDialogueEnd) break;
      runner.advance(result.options ? answer(events) : undefined);
    }
    return events;
  };
}
