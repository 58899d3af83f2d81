// The one place where bytes become text and text becomes bytes.
import { isUtf8 } from "node:buffer";
import fs from "node:fs";

export type Charset = "utf-8" | "utf-16le" | "utf-16be" | "iso-8859-1" | "windows-1252";

export interface Encoding {
  readonly charset: Charset;
  readonly hasByteOrderMark: boolean;
}

export interface TextFile {
  /** Without the byte order mark; line ends are as on disk. */
  readonly text: string;
  readonly encoding: Encoding;
}

/** What a build or `.editorconfig` says. It is asked only if the bytes leave a doubt. */
type DeclaredCharset = () => Charset | undefined;

/** Its message is for the user. */
export class TextFileError extends Error {}

export const UTF_8: Encoding = { charset: "utf-8", hasByteOrderMark: false };
export const MAX_TEXT_FILE_BYTES = 20 * 1024 * 1024;
export const TOO_LARGE = `it is larger than ${MAX_TEXT_FILE_BYTES / 1024 / 1024} MB`;

/** What Windows-1252 has at 0x80 to 0x9F. Some Node releases decode it as ISO-8859-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const CHARSET_NAMES: readonly (readonly [RegExp, Charset])[] = [
  [/^utf8(bom)?$/, "utf-8"],
  [/^utf16le$/, "utf-16le"],
  [/^utf16(be)?$/, "utf-16be"],
  [/^(latin1|(iso)?88591)$/, "iso-8859-1"],
  [/^(windows|cp)1252$/, "windows-1252"],
];

/** A charset by the name that a build, an XML declaration or `.editorconfig` gives it. */
export function charsetNamed(name: string | undefined): Charset | undefined {
  const plain = name?.toLowerCase().replace(/[^a-z\d]/g, "") ?? "";
  return CHARSET_NAMES.find(([pattern]) => pattern.test(plain))?.[1];
}

/**
 * The bytes speak first, since editors go by them too; `declared` decides where they are silent. Text in any
 * other single-byte code page reads as Windows-1252, and encodes back to the same bytes.
 */
export function decodeText(bytes: Buffer, declared?: DeclaredCharset): TextFile {
  const marked = markedCharset(bytes);
  const body = marked ? bytes.subarray(marked === "utf-8" ? 3 : 2) : bytes;
  const charset = marked ?? guessCharset(body, declared);
  if (charset.startsWith("utf-16") ? body.length % 2 !== 0 : marked && !isUtf8(body)) {
    throw new TextFileError(`it is marked as ${charset.toUpperCase()} but holds other bytes`);
  }
  return { text: decodeAs(body, charset), encoding: { charset, hasByteOrderMark: marked !== undefined } };
}

/** Throws a {@link TextFileError} for a character that the charset lacks. */
export function encodeText(text: string, { charset, hasByteOrderMark }: Encoding): Buffer {
  const marked = hasByteOrderMark ? `\ufeff${text}` : text;
  if (charset === "utf-8") return Buffer.from(marked);
  if (charset === "utf-16le") return Buffer.from(marked, "utf16le");
  if (charset === "utf-16be") return Buffer.from(marked, "utf16le").swap16();
  const narrowed = text.replace(/[\u{100}-\u{10ffff}]/gu, (character) => {
    const index = charset === "windows-1252" ? WINDOWS_1252.indexOf(character) : -1;
    if (index < 0) throw new TextFileError(`"${character}" cannot be written in ${charset.toUpperCase()}`);
    return String.fromCharCode(0x80 + index);
  });
  return Buffer.from(narrowed, "latin1");
}

/** Throws a {@link TextFileError} that names the file and the cause. */
export function readTextFile(file: string, declared?: DeclaredCharset): TextFile {
  try {
    return decodeText(readBytes(file), declared);
  } catch (error) {
    throw new TextFileError(`Cannot read ${file}: ${describe(error)}`, { cause: error });
  }
}

/** Undefined for a file that is missing or cannot be read. */
export function tryReadText(file: string): string | undefined {
  try {
    return fs.existsSync(file) ? readTextFile(file).text : undefined;
  } catch {
    return undefined;
  }
}

function readBytes(file: string): Buffer {
  const stats = fs.statSync(file);
  if (!stats.isFile()) throw new TextFileError("it is not a regular file");
  if (stats.size > MAX_TEXT_FILE_BYTES) throw new TextFileError(TOO_LARGE);
  return fs.readFileSync(file);
}

function describe(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === "ENOENT") return "there is no such file";
  if (code === "ELOOP") return "it is a loop of symbolic links";
  return code === "EACCES" || code === "EPERM" ? "permission denied" : message;
}

function markedCharset(bytes: Buffer): Charset | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : undefined;
}

function guessCharset(bytes: Buffer, declared: DeclaredCharset | undefined): Charset {
  // Source and configuration files start with ASCII, which in UTF-16 has a zero in every other byte.
  if (bytes.length >= 2 && bytes.length % 2 === 0 && (bytes[0] === 0) !== (bytes[1] === 0)) {
    return bytes[0] === 0 ? "utf-16be" : "utf-16le";
  }
  if (isUtf8(bytes)) return "utf-8";
  return declared?.() === "iso-8859-1" ? "iso-8859-1" : "windows-1252";
}

function decodeAs(bytes: Buffer, charset: Charset): string {
  if (charset === "utf-8") return bytes.toString();
  if (charset === "utf-16le") return bytes.toString("utf16le");
  if (charset === "utf-16be") return Buffer.from(bytes).swap16().toString("utf16le");
  const text = bytes.toString("latin1");
  if (charset === "iso-8859-1") return text;
  return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}
