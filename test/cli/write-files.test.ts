import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import type { FileChange } from "../../server/src/cli/file-changes.ts";
import { unifiedDiff } from "../../server/src/cli/unified-diff.ts";
import { writeFiles } from "../../server/src/cli/write-files.ts";
import { tempFolder, writeFiles as put } from "../support/temp.ts";
import { needProgram } from "../support/tools.ts";

const BEFORE = {
  "Edited.java": "old\n",
  "Moved.java": "moved\n",
  "Same.java": "same\n",
  "Deleted.java": "gone\n",
};
const AFTER = {
  "Edited.java": "new\n",
  p: "",
  "p/Moved.java": "moved!\n",
  "p/Same.java": "same\n",
  "p/New.java": "created\n",
};

function project() {
  const folder = tempFolder(BEFORE);
  const state = (name: string, text: string) => ({ path: path.join(folder, name), bytes: Buffer.from(text) });
  const changes: FileChange[] = [
    { before: state("Edited.java", "old\n"), after: state("Edited.java", "new\n") },
    { before: state("Moved.java", "moved\n"), after: state("p/Moved.java", "moved!\n") },
    { before: state("Same.java", "same\n"), after: state("p/Same.java", "same\n") },
    { before: state("Deleted.java", "gone\n"), after: undefined },
    { before: undefined, after: state("p/New.java", "created\n") },
  ];
  const contents = () =>
    Object.fromEntries(
      fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => {
        const file = path.join(folder, name);
        return [name, fs.statSync(file).isFile() ? fs.readFileSync(file, "utf8") : ""];
      }),
    );
  return { folder, changes, contents };
}

test("files are edited, moved, deleted and created, and keep their permissions", () => {
  const { folder, changes, contents } = project();
  fs.chmodSync(`${folder}/Edited.java`, 0o600);
  fs.chmodSync(`${folder}/Moved.java`, 0o775);
  writeFiles(changes);
  expect(contents()).toEqual(AFTER);
  expect(
    ["Edited.java", "p/Moved.java"].map((name) => fs.statSync(`${folder}/${name}`).mode & 0o777),
  ).toEqual([0o600, 0o775]);
});

test("git makes the same of the diff", () => {
  const { folder, changes, contents } = project();
  execFileSync(needProgram("git", "git"), ["apply"], { cwd: folder, input: unifiedDiff(changes, folder) });
  expect(contents()).toEqual(AFTER);
});

test("an edit goes through a symbolic link", () => {
  const { folder, changes, contents } = project();
  fs.renameSync(`${folder}/Edited.java`, `${folder}/Real.java`);
  fs.symlinkSync("Real.java", `${folder}/Edited.java`);
  writeFiles(changes);
  expect([contents()["Real.java"], fs.readlinkSync(`${folder}/Edited.java`)]).toEqual(["new\n", "Real.java"]);
});

test.for([
  ["Deleted.java", "has changed since it was read"],
  ["p/New.java", "exists already"],
  ["p/Moved.java", "exists already"],
])("nothing is written if someone else wrote %s", ([name, reason]) => {
  const { folder, changes, contents } = project();
  put(folder, { [name]: "theirs\n" });
  const before = contents();
  expect(() => writeFiles(changes)).toThrow(`${name} ${reason}. No file was changed.`);
  expect(contents()).toEqual(before);
});

test.for([1, 2, 4, 7, 8])("everything is put back if step %i fails", (failing) => {
  const { changes, contents } = project();
  const { renameSync } = fs;
  let step = 0;
  const spy = vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    if (++step === failing) throw new Error("device error");
    renameSync(from, to);
  });
  onTestFinished(() => spy.mockRestore());
  expect(() => writeFiles(changes)).toThrow("device error. No file was changed.");
  expect(contents()).toEqual(BEFORE);
});
