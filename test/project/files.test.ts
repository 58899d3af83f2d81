import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { mayMention, mentions, wordSignature } from "../../server/src/project/sources/outline.ts";
import { decodeText, encodeText } from "../../server/src/project/text-file.ts";
import { foldCase, isSameFile, pathToUri, siblingUri, uriToPath } from "../../server/src/project/uri.ts";
import { pom, project } from "./project.ts";

describe("URIs", () => {
  test.each([
    "file:///c%3A/my%20app/A.java",
    "file:///C:/my app/A.java",
    "file:/c:/my%20app/A.java",
    "file://c:/my%20app/A.java",
  ])("%s is one Windows path", (uri) => expect(uriToPath(uri, "win32")).toBe("C:\\my app\\A.java"));

  test.each([
    ["C:\\a b\\A.java", "file:///C:/a%20b/A.java", "win32"],
    ["\\\\server\\share\\A.java", "file://server/share/A.java", "win32"],
    ["/é #1/100%?/A.java", "file:///%C3%A9%20%231/100%25%3F/A.java", "linux"],
  ] as const)("%s is %s", (file, uri, platform) => {
    expect([pathToUri(file, platform), uriToPath(uri, platform)]).toEqual([uri, file]);
  });

  test("letter case and composed accents count only where the system counts them", () => {
    expect(foldCase("/Users/Jose\u0301", "darwin")).toBe(foldCase("/users/jos\xe9", "darwin"));
    expect(foldCase("/A", "linux")).not.toBe(foldCase("/a", "linux"));
  });

  test("other spellings and schemes", () => {
    expect(isSameFile("file:///a%2bb/100%/A.java", "file://localhost/a+b/./100%25/A.java")).toBe(true);
    expect(uriToPath("untitled:Untitled-1")).toBeUndefined();
    expect(siblingUri("file:///c%3A/A.java", "Ü.java")).toBe("file:///c%3A/%C3%9C.java");
  });
});

describe("encodings", () => {
  const text = "// é\r\nclass A {}";

  test.each([
    ["utf-8", Buffer.from(text)],
    ["utf-8", Buffer.from(`\ufeff${text}`)],
    ["utf-16le", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["utf-16le", Buffer.from(text, "utf16le")],
    ["utf-16be", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["windows-1252", Buffer.from(text, "latin1")],
  ])("%s is recognized and written back as it was", (charset, bytes) => {
    const file = decodeText(bytes);
    expect(file).toMatchObject({ text, encoding: { charset } });
    expect(encodeText(file.text, file.encoding)).toEqual(bytes);
  });

  test("any bytes without a mark survive a round trip", () => {
    const survives = (array: Uint8Array) => {
      const bytes = Buffer.from([0x2f, 0x2f, ...array]);
      const file = decodeText(bytes);
      return encodeText(file.text, file.encoding).equals(bytes);
    };
    fc.assert(fc.property(fc.uint8Array(), survives), { seed: 1, numRuns: 500 });
  });

  test("a character that the charset lacks, or a false mark, is an error", () => {
    expect(encodeText("€", { charset: "windows-1252", hasByteOrderMark: false })).toEqual(
      Buffer.from([0x80]),
    );
    expect(() => encodeText("€", { charset: "iso-8859-1", hasByteOrderMark: false })).toThrow("ISO-8859-1");
    expect(() => decodeText(Buffer.from([0xef, 0xbb, 0xbf, 0xe9]))).toThrow("marked as UTF-8");
  });

  test.each([
    [
      "pom.xml",
      pom(
        "g:a:1",
        "<properties><project.build.sourceEncoding>ISO-8859-1</project.build.sourceEncoding></properties>",
      ),
    ],
    ["build.gradle", "compileJava.options.encoding = 'ISO-8859-1'"],
    [".editorconfig", "[*.java]\ncharset = latin1"],
  ])("%s decides for a file that is new or all ASCII", (name, content) => {
    const p = project({
      [name]: content,
      "src/main/java/A.java": "class A {}",
      "src/main/java/U.java": "// é",
    });
    const charsets = ["A", "New", "U"].map(
      (it) => p.workspace.encodingOf(p.uri(`src/main/java/${it}.java`)).charset,
    );
    expect(charsets).toEqual(["iso-8859-1", "iso-8859-1", "utf-8"]);
  });
});

test("a word signature never hides a word, and rules out most others", () => {
  const word = fc.string({ unit: fc.constantFrom("a", "b", "_", "$", "1", "é"), minLength: 1, maxLength: 5 });
  const written = fc.string({
    unit: fc.constantFrom("a", "b", "$", "\\", "\\u0061", "\\u00e9"),
    maxLength: 4,
  });
  const neverHides = (words: string[], sought: string) =>
    !mentions(words.join("."), sought) || mayMention(wordSignature(words.join(".")), sought);
  fc.assert(fc.property(fc.array(fc.oneof(word, written)), word, neverHides), { seed: 1, numRuns: 2000 });
  const names = (prefix: string) => Array.from({ length: 500 }, (_, index) => `${prefix}${index}`);
  const signature = wordSignature(names("present").join(" "));
  expect(names("absent").filter((name) => mayMention(signature, name)).length).toBeLessThan(25);
});
