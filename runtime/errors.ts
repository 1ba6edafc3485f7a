/** A place in a story or script: `path:line:column`. */
export type Site = string;

/** What went wrong while a story or script ran. Where a place is known, the message starts with it. */
export class StoryError extends Error {
  override name = 'StoryError';
  readonly site: Site | undefined;

  constructor(message: string, site?: Site, options?: ErrorOptions) {
    super(site ? `${site}: ${message}` : message, options);
    this.site = site;
  }
}

export function fail(message: string, site?: Site): never {
  throw new StoryError(message, site);
}

/** Gives a place to an error that has none. JavaScript's own bounds on strings and the stack become a named limit. */
export function placed(error: unknown, site?: Site): StoryError {
  if (error instanceof StoryError && error.site) return error;
  const message = error instanceof RangeError ? 'A value grew past the limit of size or depth.' : messageOf(error);
  return new StoryError(message, site, { cause: error });
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
