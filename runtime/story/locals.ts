import type { Flow } from './flow.ts';

/** Jenny's `<<local>>`. */
export function setLocal({ frame }: Flow, name: string, value: unknown): void {
  frame.locals = { ...frame.locals, [name]: value };
}
