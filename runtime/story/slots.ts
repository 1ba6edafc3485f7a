// Named saves in a Web Storage. Stories reach them through commands, and games through the same functions.
import { fail, messageOf, type Site, StoryError } from '../errors.ts';
import { fromJson, isRecord } from './json.ts';
import type { Runner } from './runner.ts';
import type { AnyStory, Run, SlotStorage, StoryEvent, StoryTypes } from './types.ts';

/** What a slot holds, for a load menu. */
export interface SlotData {
  /** Milliseconds since 1970. */
  savedAt: number;
  node: string | null;
  /** The line that was showing, or else empty. */
  speaker: string;
  text: string;
  variables: Record<string, unknown>;
}

const QUICK_SLOT = 'Save0';

let memoryStorage: SlotStorage | undefined;

export function createMemoryStorage(): SlotStorage {
  const items = new Map<string, string>();
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
  };
}

function defaultStorage(): SlotStorage {
  // The runtime is typed without the DOM. Recent versions of Node have a `localStorage` that lacks its methods.
  const { localStorage } = globalThis as { localStorage?: SlotStorage };
  if (typeof localStorage?.getItem === 'function') return localStorage;
  memoryStorage ??= createMemoryStorage();
  return memoryStorage;
}

// `Run` is the game's view of a Runner, and nothing else implements it.
const runnerOf = <T extends StoryTypes>(run: Run<T>) => run as unknown as Runner;

/** Keys start with the story's name, so that two games on one origin keep apart. */
function withStorage<T>(run: Runner, what: string, use: (storage: SlotStorage, prefix: string) => T): T {
  try {
    return use(run.options.storage ?? defaultStorage(), `spinneret:${encodeURIComponent(run.program.name)}:`);
  } catch (cause) {
    throw new StoryError(`Could not ${what}: the storage is full or unavailable (${messageOf(cause)}).`, undefined, {
      cause,
    });
  }
}

function readSlot(run: Runner, slot: string): Record<string, unknown> | null {
  const text = withStorage(run, `read "${slot}"`, (storage, prefix) => storage.getItem(prefix + slot));
  if (text === null || text === undefined) return null;
  try {
    const parsed: unknown = JSON.parse(text);
    if (isRecord(parsed) && isRecord(parsed.save)) return parsed;
  } catch {
    // Reported below, with what parses but is no slot.
  }
  return fail(`The save in slot "${slot}" is damaged.`);
}

function writeSlot(run: Runner, slot: string, showing: StoryEvent | null): void {
  const line = showing?.type === 'line' ? showing : undefined;
  const savedAt = Number(run.options.now?.() ?? Date.now());
  const text = JSON.stringify({
    savedAt,
    node: run.node,
    speaker: line?.speaker ?? '',
    text: line?.text ?? '',
    save: run.save(),
  });
  // One write, so that a failure leaves the slot's earlier save.
  withStorage(run, `save "${slot}"`, (storage, prefix) => storage.setItem(prefix + slot, text));
}

export function saveSlot<T extends StoryTypes>(run: Run<T>, slot = QUICK_SLOT): void {
  writeSlot(runnerOf(run), slot, run.current);
}

/** Afterwards `run.current` is the event that was showing, or null if the story saved itself between events. */
export function loadSlot<T extends StoryTypes>(run: Run<T>, slot = QUICK_SLOT): void {
  run.restore(readSlot(runnerOf(run), slot)?.save ?? fail(`There is no save in slot "${slot}".`));
}

export function deleteSlot<T extends StoryTypes>(run: Run<T>, slot: string): void {
  withStorage(runnerOf(run), `delete "${slot}"`, (storage, prefix) => storage.removeItem(prefix + slot));
}

export function getSaveSlots<T extends StoryTypes>(run: Run<T>): string[] {
  return withStorage(runnerOf(run), 'list the saves', (storage, prefix) =>
    Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? '')
      .filter((key) => key.startsWith(prefix))
      .map((key) => key.slice(prefix.length))
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true })),
  );
}

/** Null for an empty slot. */
export function getSaveData<T extends StoryTypes>(run: Run<T>, slot: string): SlotData | null {
  const runner = runnerOf(run);
  const data = readSlot(runner, slot);
  if (!data || !isRecord(data.save)) return null;
  const saved = fromJson(JSON.stringify(data.save.variables ?? null), runner.program.stored);
  const variables = isRecord(saved) ? saved : {};
  const node = typeof data.node === 'string' ? data.node : null;
  return { savedAt: Number(data.savedAt), node, speaker: String(data.speaker), text: String(data.text), variables };
}

function atSite(site: Site, work: () => void): void {
  try {
    work();
  } catch (cause) {
    throw new StoryError(messageOf(cause), site, { cause });
  }
}

/** `<<save>>`. The run stands at `label` whether or not the storage works, so that it can go on after an error. */
export function saveCommand(run: Runner, label: number, site: Site, slot = QUICK_SLOT): undefined {
  const showing = run.current;
  run.frame.at = label;
  run.refresh();
  atSite(site, () => writeSlot(run, slot, showing));
}

/** `<<load>>`. Shows again the event that the save was showing, if any. */
export function loadCommand(run: Runner, label: number, site: Site, slot = QUICK_SLOT): number | undefined {
  run.frame.at = label;
  atSite(site, () => loadSlot<AnyStory>(run, slot));
  return run.current ? run.show(run.frame.at, run.values) : undefined;
}
