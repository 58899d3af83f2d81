import path from "node:path";
import type { Layout } from "../layout.ts";
import type { ProjectSourceSet } from "../source-set.ts";
import { javaFileNames, type Listing, walkFolders } from "./disk.ts";

/** Every folder that may hold sources: those of the workspace, and those of roots that lie outside it. */
export function listSourceFolders(
  layout: Layout,
  sourceSets: readonly ProjectSourceSet[],
  openPackages: readonly string[],
): Listing[] {
  const found = new Map<string, Listing>();
  const collect = (start: string, isWanted: (listing: Listing) => boolean): void =>
    walkFolders(layout.disk, start, (listing) => {
      if (found.has(listing.folder) || !isWanted(listing)) return false;
      found.set(listing.folder, listing);
      return true;
    });

  // The root of a stray file may be a home folder, most of which has nothing to do with it.
  const mayBePackage = (root: string, listing: Listing): boolean => {
    if (listing.folder === root) return true;
    const names = path.relative(root, listing.folder).split(path.sep);
    const [first] = javaFileNames(listing);
    if (first !== undefined) return layout.disk.fileIn(listing, first)?.packageName === names.join(".");
    const known = [...openPackages, ...layout.options.folders.map((it) => path.relative(root, it))];
    return known.some((name) => name.split(/[./\\]/)[0] === names[0]);
  };

  for (const folder of layout.options.folders) collect(folder, (it) => !layout.holdsNoSources(it.folder));
  for (const { roots, build } of sourceSets) {
    for (const root of roots) collect(root, (listing) => build !== undefined || mayBePackage(root, listing));
  }
  return [...found.values()];
}
