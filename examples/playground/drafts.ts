// Where text is kept: the writer's own in the browser's storage, and shared text in the address.
import type { DialectName } from '../../lib/language/options.ts';
import { type Draft, isDialect, SAMPLES } from './samples.ts';

const PREFIX = 'spinneret-playground:';
/** Bytes. A short address can unpack to far more. */
const LONGEST_SHARED = 500_000;

function stored(key: string): string | null {
  try {
    return localStorage.getItem(PREFIX + key);
  } catch {
    return null;
  }
}

export function ownDraft(wanted: unknown = stored('dialect')): Draft {
  const dialect: DialectName = isDialect(wanted) ? wanted : 'vnkit';
  return { dialect, text: stored(dialect) ?? SAMPLES[dialect].text };
}

/** Whether it worked. */
export function keepDraft({ dialect, text }: Draft): boolean {
  try {
    localStorage.setItem(PREFIX + dialect, text);
    localStorage.setItem(`${PREFIX}dialect`, dialect);
    return true;
  } catch {
    return false;
  }
}

export async function hashOf({ dialect, text }: Draft): Promise<string> {
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return `#${dialect}=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** Undefined if the address is damaged, or holds too much. */
export async function draftIn(hash: string): Promise<Draft | undefined> {
  const [dialect, base64 = ''] = hash.slice(1).split('=');
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > LONGEST_SHARED) stream.error();
      else stream.enqueue(chunk);
    },
  });
  try {
    const bytes = Uint8Array.from(atob(base64.replaceAll('-', '+').replaceAll('_', '/')), (one) => one.charCodeAt(0));
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit);
    const text = await new Response(unpacked).text();
    return isDialect(dialect) ? { dialect, text } : undefined;
  } catch {
    return undefined;
  }
}
