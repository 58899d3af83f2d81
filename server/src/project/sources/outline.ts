// What can be told of a source text without parsing it.
import path from "node:path";
import { Scanner } from "../../syntax/scanner.ts";
import { translateUnicodeEscapes } from "../../syntax/unicode-escapes.ts";
import { detach } from "../../syntax/words.ts";

const CLASS_HEADER =
  /(?:class|interface|enum|record)\s+([\w$\\\x80-\uffff]+)\s*(?:[{<(/]|extends|implements|permits)/g;
const MIN_SIGNATURE_BITS_PER_WORD = 10;
const MAX_SIGNATURE_BYTES = 1 << 17;
const HASH_SEED = 0x811c9dc5 | 0;
const HASH_PRIME = 0x01000193;
const BACKSLASH = 92;
const ESCAPE = /\\u+[\da-fA-F]{4}/y;

/** Empty for the unnamed package. */
export function declaredPackage(text: string): string {
  const scanner = new Scanner(text);
  let token = scanner.next();
  // The annotations of a `package-info.java` come first.
  if (token.text === "@") {
    while (token.kind !== "end" && token.text !== "package") token = scanner.next();
  }
  if (token.text !== "package") return "";
  const parts: string[] = [];
  do {
    token = scanner.next();
    if (token.kind === "identifier") parts.push(token.text);
  } while (token.kind === "identifier" && scanner.next().text === ".");
  return detach(parts.join("."));
}

/** The source root of a package's folder; undefined if the folder's path does not end in the package's. */
export function rootOf(folder: string, packageName: string): string | undefined {
  if (packageName === "") return folder;
  const suffix = path.sep + packageName.replaceAll(".", path.sep);
  return folder.endsWith(suffix) ? path.resolve(folder.slice(0, 1 - suffix.length)) : undefined;
}

/** The names of all the top-level classes, among those of nested ones and a few words from comments. */
export function possibleClassNames(text: string): string[] {
  return Array.from(text.matchAll(CLASS_HEADER), (match) => detach(translateUnicodeEscapes(match[1]).text));
}

/** Whether the word stands on its own anywhere, comments and strings included. */
export function mentions(source: string, word: string): boolean {
  // Tables of characters are full of escapes, but of none that could spell an ASCII word.
  const mayBeEscaped = /[^ -~]/.test(word) || (source.includes("\\u") && /\\u+00[2-7]/.test(source));
  const text = mayBeEscaped ? translateUnicodeEscapes(source).text : source;
  for (let at = text.indexOf(word); at >= 0 && at < text.length; at = text.indexOf(word, at + 1)) {
    if (!isWordPart(text.charCodeAt(at - 1)) && !isWordPart(text.charCodeAt(at + word.length))) return true;
  }
  return false;
}

/** A Bloom filter of a text's words. */
export function wordSignature(text: string): Uint8Array {
  // How many words differ is known only afterwards, so the filter starts large and is folded down.
  let size = 8;
  while (size < Math.min(text.length / 8, MAX_SIGNATURE_BYTES)) size *= 2;
  const bits = new Uint8Array(size);
  let words = 0;
  forEachWordHash(text, (hash) => {
    if (holds(bits, hash)) return;
    words++;
    for (let probe = 0; probe < 3; probe++) {
      const bit = bitFor(hash, probe, bits);
      bits[bit >> 3] |= 1 << (bit & 7);
    }
  });
  while (size > 8 && size * 4 >= words * MIN_SIGNATURE_BITS_PER_WORD) {
    size /= 2;
    for (let index = 0; index < size; index++) bits[index] |= bits[index + size];
  }
  return bits.slice(0, size);
}

/** False only if {@link mentions} is false for the text. */
export function mayMention(signature: Uint8Array, word: string): boolean {
  let isPresent = true;
  forEachWordHash(word, (hash) => (isPresent &&= holds(signature, hash)));
  return isPresent;
}

function holds(signature: Uint8Array, hash: number): boolean {
  for (let probe = 0; probe < 3; probe++) {
    const bit = bitFor(hash, probe, signature);
    if (!(signature[bit >> 3] & (1 << (bit & 7)))) return false;
  }
  return true;
}

function bitFor(hash: number, probe: number, signature: Uint8Array): number {
  return (hash + probe * ((hash >>> 15) | 1)) & (signature.length * 8 - 1);
}

/** Translates Unicode escapes on the way: generated tables have them by the hundred thousand. */
function forEachWordHash(text: string, visit: (hash: number) => void): void {
  let hash = HASH_SEED;
  for (let at = 0; at < text.length; at++) {
    let code = text.charCodeAt(at);
    if (code === BACKSLASH) {
      ESCAPE.lastIndex = at;
      if (ESCAPE.test(text)) {
        at = ESCAPE.lastIndex - 1;
        code = text.startsWith("00", at - 3) ? parseInt(text.slice(at - 1, at + 1), 16) : 0;
      } else if (text.charCodeAt(at + 1) === BACKSLASH) at++;
    }
    if (isWordPart(code)) hash = Math.imul(hash ^ code, HASH_PRIME);
    else if (hash !== HASH_SEED) {
      visit(hash >>> 2);
      hash = HASH_SEED;
    }
  }
  if (hash !== HASH_SEED) visit(hash >>> 2);
}

/** Only ASCII counts, and not `$`: a word is then found in `Outer$Inner`, and beside any other character. */
function isWordPart(code: number): boolean {
  const lower = code | 0x20;
  return (lower >= 97 && lower <= 122) || (code >= 48 && code <= 57) || code === 95;
}
