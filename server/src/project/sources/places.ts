import path from "node:path";
import { memoized } from "../../syntax/memo.ts";
import { foldCase, isInside, pathKey, realPath, uriToPath } from "../uri.ts";

export interface Place {
  /** The same for every spelling of a file. */
  readonly key: string;
  /** Spelled as its workspace folder is. Undefined for an untitled buffer. */
  readonly path: string | undefined;
}

/** Where URIs point, for one list of workspace folders. */
export class Places {
  readonly #places = new Map<string, Place>();
  readonly #folders: readonly { spelled: string; real: string }[];

  constructor(folders: readonly string[]) {
    this.#folders = folders.map((spelled) => ({ spelled, real: realPath(spelled) }));
  }

  of(uri: string): Place {
    return memoized(this.#places, uri, () => {
      const file = uriToPath(uri);
      if (file === undefined) return { key: uri, path: undefined };
      return { key: pathKey(file), path: this.#respell(path.resolve(file)) };
    });
  }

  #respell(file: string): string {
    if (this.#folders.length === 0) return file;
    if (this.#folders.some(({ spelled }) => isInside(file, spelled))) return file;
    const real = realPath(file);
    const folder = this.#folders.find((each) => isInside(foldCase(real), foldCase(each.real)));
    return folder ? path.join(folder.spelled, path.relative(folder.real, real)) : file;
  }
}
