// Java translates `\u0041` before it reads anything else (JLS 3.3), even in names, operators and comments.
import { firstIndexWhere } from "./spans.ts";

export interface Translation {
  readonly text: string;
  /** The offset in the source of an offset in the translated text. Undefined where they are the same. */
  readonly toSource: ((offset: number) => number) | undefined;
}

export function translateUnicodeEscapes(source: string): Translation {
  if (!source.includes("\\u")) return { text: source, toSource: undefined };
  const escapes: { offset: number; removed: number }[] = [];
  let removed = 0;
  // A pair of backslashes is matched so that its second one starts no escape.
  const text = source.replace(/\\\\|\\u+([0-9a-fA-F]{4})/g, (match, hex: string | undefined, at: number) => {
    if (hex === undefined) return match;
    const offset = at - removed;
    removed += match.length - 1;
    escapes.push({ offset, removed });
    return String.fromCharCode(parseInt(hex, 16));
  });
  const toSource = (offset: number): number =>
    offset + (escapes[firstIndexWhere(escapes, (escape) => escape.offset >= offset) - 1]?.removed ?? 0);
  return { text, toSource };
}
