// XML as build and style files use it. No entity is ever fetched or expanded from a DTD.
import { parseXml as parseDocument, XmlElement as LibraryElement } from "@rgrove/parse-xml";
import { decodeText, encodeText, readTextFile, type TextFile, TextFileError } from "./text-file.ts";

export interface XmlElement {
  /** Without a namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  /** The text of an element without children, trimmed. */
  readonly text: string;
}

/** The root element. Throws a {@link TextFileError} that says where the text is not XML. */
export function parseXml(text: string): XmlElement {
  try {
    return convert(parseDocument(text.trim(), { ignoreUndefinedEntities: true }).root!);
  } catch (error) {
    const cause = error instanceof RangeError ? "it is nested too deeply" : (error as Error).message;
    throw new TextFileError(`not well-formed XML: ${cause.split("\n", 1)[0]}`);
  }
}

/** Throws a {@link TextFileError} that names the file and the cause. */
export function readXmlFile(file: string): XmlElement {
  const text = asDeclared(readTextFile(file));
  try {
    return parseXml(text);
  } catch (error) {
    throw new TextFileError(`Cannot read ${file}: ${(error as Error).message}`);
  }
}

/** Bytes that are not Unicode were read as Windows-1252, but an XML declaration may know better. */
function asDeclared({ text, encoding }: TextFile): string {
  if (encoding.charset !== "windows-1252") return text;
  const bytes = encodeText(text, encoding);
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/.exec(text)?.[1] ?? "UTF-8";
  if (/^utf/i.test(declared)) {
    // A letter that was pasted in from a code page must not cost the others.
    const decodeRun = (run: string): string => decodeText(Buffer.from(run, "latin1")).text;
    return bytes.toString("latin1").replace(/[\x80-\xfd]+/g, decodeRun);
  }
  try {
    const decoder = new TextDecoder(declared);
    return decoder.encoding === "windows-1252" ? text : decoder.decode(bytes);
  } catch {
    // Node does not know the encoding. The markup itself is ASCII all the same.
    return text;
  }
}

/** Every element at a path of names below this one. */
export function elementsAt(element: XmlElement | undefined, ...names: string[]): XmlElement[] {
  let found = element ? [element] : [];
  for (const name of names) found = found.flatMap((each) => each.children.filter((it) => it.name === name));
  return found;
}

export function elementAt(element: XmlElement | undefined, ...names: string[]): XmlElement | undefined {
  for (const name of names) element = element?.children.find((child) => child.name === name);
  return element;
}

/** Undefined for an element that is missing or empty. */
export function textAt(element: XmlElement | undefined, ...names: string[]): string | undefined {
  return elementAt(element, ...names)?.text || undefined;
}

function convert(element: LibraryElement): XmlElement {
  const children = element.children.filter((child) => child instanceof LibraryElement).map(convert);
  return {
    name: element.name.slice(element.name.indexOf(":") + 1),
    attributes: element.attributes,
    children,
    text: children.length === 0 ? element.text.trim() : "",
  };
}
