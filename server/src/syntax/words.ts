// A file says the same few hundred names over and over, and is read again after every keystroke. Each is kept
// as one string, which spares making it, and hashing it for every table that it is looked up in.
import { RESERVED_WORDS } from "./keywords.ts";

export interface Word {
  readonly kind: "identifier" | "keyword";
  readonly text: string;
}

/** A power of two. A word takes the place of another with the same slot. */
const SLOTS = 8192;

const recent = Array.from({ length: SLOTS }, (): Word => ({ kind: "identifier", text: "" }));

export function nextHash(hash: number, code: number): number {
  return (hash * 33 + code) & 0xffffff;
}

/** `hash` comes from {@link nextHash} over its characters. */
export function wordAt(text: string, start: number, end: number, hash: number): Word {
  const slot = (hash ^ (hash >>> 11)) & (SLOTS - 1);
  const known = recent[slot];
  if (known.text.length === end - start && text.startsWith(known.text, start)) return known;
  const word = detach(text.slice(start, end));
  return (recent[slot] = { kind: RESERVED_WORDS.has(word) ? "keyword" : "identifier", text: word });
}

/** A substring keeps the whole text in memory; a copy does not. */
export function detach(text: string): string {
  return text.length < 13 ? text : Buffer.from(text).toString();
}
