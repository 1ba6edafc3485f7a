// A take as the page shows it.
import { StoryError } from '../../../runtime/errors.ts';
import type { Scene } from '../protocol.ts';
import type { Answers } from './answers.ts';
import { offersOf, variablesOf } from './inspect.ts';
import type { Take } from './take.ts';
import { rowsOf } from './transcript.ts';

function describeError(error: Error): Scene['error'] {
  const [, path, line] = /^(.*):(\d+):\d+$/.exec((error instanceof StoryError && error.site) || '') ?? [];
  return { message: error.message, place: path === undefined ? undefined : { path, line: Number(line) } };
}

function describeTake({ run, edition, player, visited }: Take) {
  const { options, input, busy, ended, error, canRetry, language } = player.state;
  const holds = { waiting: busy, failed: canRetry, ended, asking: Boolean(input ?? options[0]) };
  return {
    rows: rowsOf(run, edition),
    options: offersOf(run, edition, options),
    input,
    status: (['waiting', 'failed', 'ended', 'asking'] as const).find((status) => holds[status]) ?? 'reading',
    error: error ? describeError(error) : undefined,
    variables: variablesOf(run, edition),
    node: run.node,
    visited,
    language,
  } satisfies Partial<Scene>;
}

const NOTHING = { rows: [], input: null, variables: [], node: null, visited: [], language: '' };

/** `failure` is why the latest text could not be started. */
export function describePlay(take: Take | undefined, failure: Error | undefined, answers: Answers) {
  const { question, standing } = answers;
  const seen = take && answers.lookingBack(() => describeTake(take));
  // Reading a smart variable is no reason to ask.
  answers.question = question;
  const error = failure && describeError(failure);
  const now = seen && !failure ? seen : { ...NOTHING, ...seen, options: [], status: 'failed' as const, error };
  if (now.status !== 'failed' || !question) return { ...now, standing, question: undefined };
  return { ...now, standing, question, status: 'asking' as const, error: undefined };
}
