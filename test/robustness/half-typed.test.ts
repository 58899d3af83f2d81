import { expect, test } from "vitest";
import { applyEdits } from "../../server/src/edit/text-edit.ts";
import { SourceFile } from "../../server/src/syntax/source-file.ts";
import { needJdk } from "../support/tools.ts";
import { Editor, type Outcome } from "./editor.ts";

const SOURCE = `import java.util.*;
import static java.lang.Math.max;

class A<T extends Number> implements Runnable {
    static final int LIMIT = 2 * 3;
    private List<String> names = new ArrayList<>();

    A(int size) { this.size = size; }

    /** Like {@link #twice(int)}. */
    @Override public void run() {
        var sum = twice(LIMIT) + 1;
        boolean big = !(sum > 9) && names != null;
        for (int i = 0; i < names.size(); i++) log(names.get(i));
        for (String s : names) { log(s + 'c'); }
        if (big) log("a"); else { sum += max(1, 2); }
        names.forEach(s -> log(s));
        names.removeIf(String::isEmpty);
        Runnable r = new Runnable() { public void run() { log("r"); } };
        try { r.run(); } catch (Error e) { throw e; }
        int[] k = { switch (sum) { case 1 -> 2; default -> (int) 3L; } };
        log(r instanceof A<?> a ? a.names : k[0]);
    }

    static int twice(int n) { return n * 2; }
    void log(Object o) { System.out.println(o); }
    enum E { X, Y }
    record P(int x) {}
    int size;
}
`;

/** The source with one line typed as far as the cursor. An editor may have closed its brackets. */
function* halfTyped(closesBrackets: boolean) {
  for (let cursor = 1; cursor < SOURCE.length; cursor++) {
    const typed = SOURCE.slice(SOURCE.lastIndexOf("\n", cursor - 1) + 1, cursor);
    const closing = closesBrackets ? closersOf(typed) : "";
    if (typed.trim() === "" || (closesBrackets && closing === "")) continue;
    const text = SOURCE.slice(0, cursor) + closing + SOURCE.slice(SOURCE.indexOf("\n", cursor));
    yield { text, cursor, typed: typed.trimStart() };
  }
}

function closersOf(line: string): string {
  const open: string[] = [];
  for (const character of line) {
    if ("([{".includes(character)) open.unshift(")]}"["([{".indexOf(character)]);
    else if (character === open[0]) open.shift();
  }
  return open.join("");
}

/** An edit beside a syntax error may do, so long as it leaves the line with the error alone and adds none. */
function harmOf(file: SourceFile, cursor: number, { title, change }: Outcome): string[] {
  const edits = change?.edited[0]?.edits;
  if (!edits) return [];
  const problems = file.problemsIn();
  const after = new SourceFile(file.uri, applyEdits(file.text, edits));
  if (after.problemsIn().length > problems.length) return [`${title} adds a syntax error`];
  const line = file.lineOf(cursor);
  const isBroken = problems.some(({ start }) => file.lineOf(start) === line);
  const typed = file.text.slice(file.lineStarts[line], cursor).trim();
  return isBroken && !after.text.includes(typed) ? [`${title} edits code that has a syntax error`] : [];
}

test.each([
  ["left open", false],
  ["closed by the editor", true],
])(
  "every offer at each keystroke, and a rename at each word, with brackets %s",
  async (_, closesBrackets) => {
    needJdk();
    const editor = new Editor();
    const faults: string[] = [];
    let edits = 0;
    for (const { text, cursor, typed } of halfTyped(closesBrackets)) {
      editor.type(text);
      const outcomes = await editor.tryMenu({ start: cursor, end: cursor });
      if (/\w\W/.test(SOURCE.slice(cursor - 1, cursor + 1))) {
        outcomes.push(...(await editor.tryMenu({ start: cursor - typed.length, end: cursor })));
        outcomes.push(await editor.tryRename(cursor, "other"));
      }
      edits += outcomes.filter(({ change }) => change).length;
      const harm = outcomes.flatMap((outcome) => harmOf(editor.file, cursor, outcome));
      faults.push(...[...editor.faults.splice(0), ...harm].map((fault) => `After \`${typed}\`: ${fault}`));
    }
    expect(faults).toEqual([]);
    expect(edits).toBeGreaterThan(0);
  },
);

test("every offer and rename at each token of a file with errors all over it", async () => {
  needJdk();
  const tokens = new SourceFile("file:///A.java", SOURCE).tokens;
  const dropped = tokens.filter((_, index) => index % 23 === 22);
  const editor = new Editor(
    applyEdits(
      SOURCE,
      dropped.map(({ start, end }) => ({ start, end, text: "" })),
    ),
  );
  expect(editor.file.problemsIn().length).toBeGreaterThan(5);
  for (const { start, end } of editor.file.tokens) {
    await editor.tryMenu({ start, end });
    await editor.tryRename(start, "other");
  }
  expect(editor.faults).toEqual([]);
});
