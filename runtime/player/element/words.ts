/** All that the element itself says. `%` stands for a slot's number. */
export const WORDS = {
  continue: 'Continue',
  retry: 'Try again',
  submit: 'OK',
  answer: 'Your answer',
  end: 'The End',
  story: 'Story',
  choices: 'Choices',
  back: 'Back',
  restart: 'Restart',
  language: 'Language',
  saves: 'Save or load',
  savesTitle: 'Saved games',
  save: 'Save %',
  load: 'Load %',
  saved: 'Saved in slot %.',
  empty: 'Empty',
  undoRestart: 'Undo restart',
  notKept: 'This browser will not keep saves after the page is closed.',
  close: 'Close',
};

export type Words = typeof WORDS;
