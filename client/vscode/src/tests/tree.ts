// The server's tree of tests as VS Code's items, with the invocations that runs add to it.
import type { TestItem, TestLocation, TestResult } from "@dovetail/shared/tests";
import * as vscode from "vscode";
import { rangeOf } from "../prompts.ts";

/** One case of a parameterized, repeated or dynamic test. */
interface Invocation {
  /** The id of the test that it belongs to. */
  readonly item: string;
  /** Absent where the runner cannot run it alone. */
  readonly key?: string;
}

export function locationOf({ uri, range }: TestLocation): vscode.Location {
  return new vscode.Location(vscode.Uri.parse(uri), rangeOf(range));
}

export class TestTree {
  readonly #controller: vscode.TestController;
  readonly #items = new Map<string, vscode.TestItem>();
  readonly #invocations = new WeakMap<vscode.TestItem, Invocation>();

  constructor(controller: vscode.TestController) {
    this.#controller = controller;
  }

  item(id: string): vscode.TestItem | undefined {
    return this.#items.get(id);
  }

  invocationOf(item: vscode.TestItem): Invocation | undefined {
    return this.#invocations.get(item);
  }

  /** Takes the server's answer for the whole workspace, or for one file. */
  update(projects: readonly TestItem[], file?: vscode.Uri): void {
    this.#merge(this.#controller.items, projects, file?.toString());
  }

  /** The item of a result's invocation. One that runs again keeps its item. */
  invocationItem(parent: vscode.TestItem, { invocation = "", key }: TestResult): vscode.TestItem {
    const number = parent.children.size;
    const id = `${parent.id}/${key ?? number}`.replaceAll("\0", "");
    const known = parent.children.get(id);
    if (known?.label === invocation) return known;
    const item = this.#controller.createTestItem(known ? `${id}/${number}` : id, invocation);
    // Reports list cases in any order, but a key has the case's number.
    item.sortText = String(key ?? number).replace(/\d+/g, (digits) => digits.padStart(9, "0"));
    this.#invocations.set(item, { item: parent.id, key });
    parent.children.add(item);
    return item;
  }

  forgetInvocations(parent: vscode.TestItem): void {
    if (parent.children.size === 0) return;
    const children = [...parent.children].map(([, child]) => child);
    parent.children.replace(children.filter((child) => !this.#invocations.has(child)));
  }

  /** With `file`, the answer speaks for that file's classes alone, and the others stay. */
  #merge(collection: vscode.TestItemCollection, found: readonly TestItem[], file?: string): void {
    const ids = new Set(found.map(({ id }) => id));
    for (const [id, item] of Array.from(collection)) {
      if (ids.has(id) || this.#invocations.has(item)) continue;
      const isContainer = item.uri === undefined;
      if (file && isContainer) this.#merge(item.children, [], file);
      const isGone = !file || (isContainer ? item.children.size === 0 : item.uri.toString() === file);
      if (isGone) this.#remove(collection, item);
    }
    for (const each of found) {
      this.#merge(this.#itemFor(collection, each).children, each.children, each.location ? undefined : file);
    }
  }

  #itemFor(collection: vscode.TestItemCollection, found: TestItem): vscode.TestItem {
    const location = found.location && locationOf(found.location);
    let item = collection.get(found.id);
    // An item's file cannot be changed.
    if (!item || item.uri?.toString() !== location?.uri.toString()) {
      item = this.#controller.createTestItem(found.id, found.label, location?.uri);
      collection.add(item);
      this.#items.set(found.id, item);
    }
    item.description = found.displayName;
    item.range = location?.range;
    item.tags = (found.tags ?? []).map((tag) => new vscode.TestTag(tag));
    return item;
  }

  #remove(collection: vscode.TestItemCollection, item: vscode.TestItem): void {
    const forget = (gone: vscode.TestItem): void => {
      if (this.#items.get(gone.id) === gone) this.#items.delete(gone.id);
      gone.children.forEach(forget);
    };
    forget(item);
    collection.delete(item.id);
  }
}
