// What can be told of a source text without parsing it.
import path from "node:path";
import { Scanner } from "../../syntax/scanner.ts";
import { translateUnicodeEscapes } from "../../syntax/unicode-escapes.ts";

const CLASS_HEADER =
  /(?:class|interface|enum|record)\s+([\w$\x80-\uffff]+)\s*(?:[{<(/]|extends|implements|permits)/g;
const SIGNATURE_BITS_PER_WORD = 12;
const HASH_SEED = 0x811c9dc5 | 0;
const HASH_PRIME = 0x01000193;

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
  return Array.from(translateUnicodeEscapes(text).text.matchAll(CLASS_HEADER), (match) => detach(match[1]));
}

/** Whether the word stands on its own anywhere, comments and strings included. */
export function mentions(source: string, word: string): boolean {
  const { text } = translateUnicodeEscapes(source);
  for (let at = text.indexOf(word); at >= 0 && at < text.length; at = text.indexOf(word, at + 1)) {
    if (!isWordPart(text.charCodeAt(at - 1)) && !isWordPart(text.charCodeAt(at + word.length))) return true;
  }
  return false;
}

/** A Bloom filter of a text's words, about a fortieth of its size. */
export function wordSignature(source: string): Uint8Array {
  const hashes = new Set<number>();
  forEachWordHash(translateUnicodeEscapes(source).text, (hash) => hashes.add(hash));
  const signature = new Uint8Array(1 + ((hashes.size * SIGNATURE_BITS_PER_WORD) >> 3));
  for (const hash of hashes) {
    for (let probe = 0; probe < 3; probe++) {
      const bit = bitFor(hash, probe, signature);
      signature[bit >> 3] |= 1 << (bit & 7);
    }
  }
  return signature;
}

/** False only if {@link mentions} is false for the text. */
export function mayMention(signature: Uint8Array, word: string): boolean {
  let isPresent = true;
  forEachWordHash(word, (hash) => {
    for (let probe = 0; probe < 3; probe++) {
      const bit = bitFor(hash, probe, signature);
      if (!(signature[bit >> 3] & (1 << (bit & 7)))) isPresent = false;
    }
  });
  return isPresent;
}

function bitFor(hash: number, probe: number, signature: Uint8Array): number {
  return ((hash + probe * ((hash >>> 13) | 1)) & 0x3fffffff) % (signature.length * 8);
}

function forEachWordHash(text: string, visit: (hash: number) => void): void {
  let hash = HASH_SEED;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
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

/** A substring keeps the whole text in memory; a copy does not. */
function detach(text: string): string {
  return text.length < 13 ? text : Buffer.from(text).toString();
}
