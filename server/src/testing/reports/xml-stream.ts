// Reads XML as a stream: a report can hold hundreds of megabytes of output.
import fs from "node:fs";
import sax from "sax";

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface XmlVisitor {
  open(name: string, attributes: Attributes): void;
  /** With the start of the element's own text. */
  close(name: string, text: string): void;
}

const TEXT_LIMIT = 64 * 1024;

// The library takes a long attribute for an error, and a failure's message can be of any length.
(sax as { MAX_BUFFER_LENGTH?: number }).MAX_BUFFER_LENGTH = Infinity;

/** Throws if the file is cut short or is not XML. */
export async function streamXml(file: string, visitor: XmlVisitor): Promise<void> {
  const parser = sax.parser(true);
  let text = "";
  let depth = 0;
  let isComplete = false;
  parser.onerror = (error) => {
    // Runners write control characters as references, which XML forbids.
    if (!error.message.startsWith("Invalid character entity")) throw error;
    parser.resume();
  };
  parser.onopentag = (tag) => {
    text = "";
    depth++;
    visitor.open(tag.name, tag.attributes as Attributes);
  };
  const append = (part: string): void => {
    if (text.length < TEXT_LIMIT) text += part.slice(0, TEXT_LIMIT);
  };
  parser.oncdata = append;
  // White space round a CDATA section is layout, and white space within one is data.
  parser.ontext = (part) => {
    if (part.trim()) append(part);
  };
  parser.onclosetag = (name) => {
    visitor.close(name, text);
    text = "";
    isComplete = --depth === 0;
  };
  for await (const chunk of fs.createReadStream(file, "utf8")) parser.write(chunk as string);
  if (!isComplete) throw new Error("the file is cut short");
}
