/** Makes a value on first use: a run pays only for the lexers of the dialects that it reads. */
export function lazy<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= make();
    return value;
  };
}
