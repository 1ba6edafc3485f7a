import { createInterface } from 'node:readline';

export interface Prompt {
  /** Undefined once the input has ended. */
  ask(question: string): Promise<string | undefined>;
  close(): void;
}

/** Reads answers from a terminal or a pipe. Unlike `readline.question`, it loses no line that is typed ahead. */
export function openPrompt(): Prompt {
  const isTerminal = process.stdin.isTTY;
  const input = createInterface({ input: process.stdin, ...(isTerminal && { output: process.stdout }) });
  const lines = input[Symbol.asyncIterator]();
  let isOpen = true;
  input.once('close', () => {
    isOpen = false;
  });
  return {
    async ask(question) {
      if (isTerminal && isOpen) {
        input.setPrompt(question);
        input.prompt();
      }
      const { value, done } = await lines.next();
      // Ctrl+C and Ctrl+D leave the cursor after the question.
      if (done && isTerminal) console.log();
      return value;
    },
    close: () => input.close(),
  };
}
