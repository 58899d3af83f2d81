import path from "node:path";
import { declaredPackage, rootOf } from "../sources/outline.ts";
import { type Inputs, isFolder, namesIn } from "../stamp.ts";
import { tryReadText } from "../text-file.ts";
import { realPath } from "../uri.ts";

/** The source roots below a folder that generators write to, each in a layout of its own. */
export function generatedRoots(top: string, inputs: Inputs): string[] {
  const roots: string[] = [];
  const seen = new Set<string>();
  const visit = (folder: string): void => {
    if (roots.some((root) => folder.startsWith(root + path.sep)) || seen.has(realPath(folder))) return;
    seen.add(realPath(folder));
    const names = namesIn(inputs.watch(folder));
    const source = names.find((name) => name.endsWith(".java"));
    if (source === undefined) {
      for (const child of names.map((name) => path.join(folder, name))) if (isFolder(child)) visit(child);
      return;
    }
    const root = rootOf(folder, declaredPackage(tryReadText(path.join(folder, source)) ?? ""));
    roots.push(root?.startsWith(top) ? root : folder);
  };
  if (inputs.exists(top)) visit(top);
  return roots;
}
