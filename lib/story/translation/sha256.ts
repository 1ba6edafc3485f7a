// SHA-256 (FIPS 180-4), for locks. The only one that Node and browsers share is asynchronous, and `compile` is not.
import { lazy } from '../../expression/lazy.ts';

const constants = lazy(() => {
  const primes: number[] = [];
  for (let number = 2; primes.length < 64; number++) if (primes.every((prime) => number % prime)) primes.push(number);
  const fraction = (root: number) => (root % 1) * 2 ** 32;
  return {
    first: Uint32Array.from(primes.slice(0, 8), (prime) => fraction(Math.sqrt(prime))),
    rounds: Uint32Array.from(primes, (prime) => fraction(Math.cbrt(prime))),
  };
});

const rotate = (word: number, bits: number) => (word >>> bits) | (word << (32 - bits));

/** The digest of the text's UTF-8 bytes, in hexadecimal. */
export function sha256(text: string): string {
  const bytes = new TextEncoder().encode(text);
  const padded = new Uint8Array(Math.ceil((bytes.length + 9) / 64) * 64);
  padded.set(bytes);
  padded[bytes.length] = 0x80;
  const view = new DataView(padded.buffer);
  view.setUint32(padded.length - 4, bytes.length * 8);

  const { first, rounds } = constants();
  const state = [...first];
  const words: number[] = [];
  const word = (index: number) => words[index] ?? 0;
  for (let block = 0; block < padded.length; block += 64) {
    let [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0] = state;
    for (let round = 0; round < 64; round++) {
      if (round < 16) words[round] = view.getInt32(block + round * 4);
      else {
        const [far, near] = [word(round - 15), word(round - 2)];
        const mixed =
          (rotate(far, 7) ^ rotate(far, 18) ^ (far >>> 3)) + (rotate(near, 17) ^ rotate(near, 19) ^ (near >>> 10));
        words[round] = (word(round - 16) + word(round - 7) + mixed) | 0;
      }
      const chosen =
        h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g)) + (rounds[round] ?? 0) + word(round);
      const majority = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      [a, b, c, d, e, f, g, h] = [(chosen + majority) | 0, a, b, c, (d + chosen) | 0, e, f, g];
    }
    for (const [index, value] of [a, b, c, d, e, f, g, h].entries()) state[index] = ((state[index] ?? 0) + value) >>> 0;
  }
  return state.map((value) => value.toString(16).padStart(8, '0')).join('');
}
