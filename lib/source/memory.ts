// A process that runs out of heap dies without a word, so what cannot fit is refused before it is read.
import { Refusal } from './diagnostics.ts';
import type { Source } from './source.ts';

/** Bytes of heap that compiling takes for each of these, as measured on Node 20. */
const COSTS = {
  /** Until the module is written. */
  source: { character: 8, line: 350, operator: 250 },
  /** On top of that, while one node is lowered. */
  node: { line: 900, operator: 800 },
  sheet: { character: 4, row: 400, cell: 250 },
  json: { character: 4, row: 400, cell: 600 },
  strings: { character: 8, row: 500, cell: 60 },
};

/** Less than this is not weighed, so that everyday files do not pay for it. */
const SMALL = 2 ** 20;

/** Asked for, not imported, so that this loads in a browser. There, and before Node 20.16, no bound is known. */
const heapBytes = () =>
  globalThis.process?.getBuiltinModule?.('node:v8').getHeapStatistics().heap_size_limit ?? Infinity;

function count(text: string, pattern: RegExp): number {
  let found = 0;
  while (pattern.test(text)) found++;
  return found;
}

/** V8 gives up well before live data fills its heap. */
const SLACK = 1.5;

function refuseBeyondHeap(live: number, source: Source, what: string, advice: string): void {
  const [bytes, heap] = [live * SLACK, heapBytes()];
  if (bytes <= heap) return;
  const [needed, limit] = [bytes, heap].map((size) => Math.ceil(size / 2 ** 20));
  throw new Refusal(
    'limit-exceeded',
    source.span(0),
    `Compiling ${what} would take about ${needed} MiB of memory, past the limit of ${limit} MiB that Node has.`,
    `${advice}, or give Node more with NODE_OPTIONS=--max-old-space-size=${2 ** Math.ceil(Math.log2(bytes / 2 ** 20) + 0.5)}.`,
  );
}

const LINE = /^[ \t]*(?!\/\/)[^\s;]/gm;
/** Marks that prose has little use for. Angle brackets mostly open and close commands. */
const OPERATOR = /[=+*/%&|^([{]+| [-<>] /g;

/** The sources of one compilation, which are all in memory at once. */
export class SourceBudget {
  readonly #seen = new Set<Source>();
  readonly #unweighed: Source[] = [];
  #characters = 0;
  #kept = 0;
  #largestNode = 0;

  add(source: Source): void {
    if (this.#seen.has(source)) return;
    this.#seen.add(source);
    this.#unweighed.push(source);
    this.#characters += source.text.length;
    if (this.#characters < SMALL) return;
    for (const { text } of this.#unweighed.splice(0)) this.#weigh(text);
    const advice = 'Split long nodes, and build the largest parts apart';
    refuseBeyondHeap(this.#kept + this.#largestNode, source, 'this much text', advice);
  }

  #weigh(text: string): void {
    const { source, node } = COSTS;
    const parts = text.split(/^[ \t]*===/m);
    for (const part of parts) {
      const [lines, operators] = [count(part, LINE), count(part, OPERATOR)];
      this.#kept += part.length * source.character + lines * source.line + operators * source.operator;
      if (parts.length > 1)
        this.#largestNode = Math.max(this.#largestNode, lines * node.line + operators * node.operator);
    }
  }
}

type TableKind = 'sheet' | 'json' | 'strings';

export function refuseTooManyCells(source: Source, kind: TableKind, rows: number, cells: number): void {
  if (source.text.length + cells < SMALL) return;
  const { character, row, cell } = COSTS[kind];
  const bytes = source.text.length * character + rows * row + cells * cell;
  refuseBeyondHeap(bytes, source, 'this table', 'Remove the rows and columns that the story does not need');
}

/** Goes by the marks that end rows and cells outside quotes. Empty cells cost little until they are filled with null. */
export function refuseTooLargeTable(source: Source, kind: TableKind, delimiter = ','): void {
  if (source.text.length < SMALL) return;
  const bare = source.text.replace(kind === 'json' ? /"[^"\\]*(?:\\.[^"\\]*)*"/g : /"[^"]*"/g, 'x');
  const rows = count(bare, kind === 'json' ? /[[{]/g : /\r\n?|\n/g);
  let cells = rows;
  for (let at = bare.indexOf(delimiter); at >= 0; at = bare.indexOf(delimiter, at + 1))
    if (bare[at + 1] !== delimiter) cells++;
  refuseTooManyCells(source, kind, rows, kind === 'json' ? cells - rows : cells);
}
