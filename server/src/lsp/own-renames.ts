import { uriKey } from "../project/uri.ts";

/** An edit that is not applied by then was dropped, or has brought the file's text up to date. */
const LIFETIME_MS = 30_000;

/** The renames within the server's own edits. Editors announce them like the user's, with `willRenameFiles`. */
export class OwnRenames {
  readonly #sentAt = new Map<string, number>();

  add(from: string, to: string): void {
    this.#sentAt.set(keyOf(from, to), performance.now());
  }

  /** Whether the rename is the server's own. It is so only once. */
  take(from: string, to: string): boolean {
    const sentAt = this.#sentAt.get(keyOf(from, to));
    this.#sentAt.delete(keyOf(from, to));
    return sentAt !== undefined && performance.now() - sentAt < LIFETIME_MS;
  }
}

function keyOf(from: string, to: string): string {
  return `${uriKey(from)}\n${uriKey(to)}`;
}
