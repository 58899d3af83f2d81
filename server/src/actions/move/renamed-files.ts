// What follows in the code when the user renames or moves files and folders.
import path from "node:path";
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import type { Checkpoint } from "../../model/references/references.ts";
import type { Snapshot } from "../../project/snapshot.ts";
import { fileNameOf, isInside, pathKey, pathToUri, uriKey, uriToPath } from "../../project/uri.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { ClassDeclaration } from "../../syntax/tree.ts";
import { renamePackage, sourcesUnder } from "../rename/package.ts";
import { rename } from "../rename/rename.ts";
import { type FileMove, moveFiles } from "./move-files.ts";

export interface RenamedFile {
  readonly oldUri: string;
  readonly newUri: string;
}

/**
 * The change holds the user's own renames too, because the checks need them. Where `takesTestsAlong`, it also
 * moves the tests of a renamed package.
 */
export async function followRenamedFiles(
  change: ChangeBuilder,
  renames: readonly RenamedFile[],
  { checkpoint, takesTestsAlong }: { checkpoint: Checkpoint; takesTestsAlong: boolean },
): Promise<void> {
  const { model } = change;
  const moves = renames
    .flatMap((each) => movesOf(model.snapshot, each))
    .filter((move) => move.packageName !== move.file.packageName || renamedClassOf(move));
  if (moves.length === 0) return;
  const [first] = moves;
  const renamedClass =
    moves.length === 1 && first.packageName === first.file.packageName && renamedClassOf(first);
  if (renamedClass && uriKey(path.posix.dirname(first.uri)) === uriKey(path.posix.dirname(first.file.uri)))
    return rename(change, model.classOf(renamedClass), classNameOf(first.uri), { checkpoint });
  const names =
    renames.length === 1 ? renamedPackageOf(change, renames[0], moves, takesTestsAlong) : undefined;
  return names
    ? renamePackage(change, names.from, names.to, checkpoint)
    : moveFiles(change, moves, checkpoint);
}

/** The class that has the file's old name, where the new one differs. */
function renamedClassOf({ file, uri }: FileMove): ClassDeclaration | undefined {
  const declaration = file.unit.types.find(({ name }) => name.text === classNameOf(file.uri));
  return declaration?.name.text === classNameOf(uri) ? undefined : declaration;
}

function classNameOf(uri: string): string {
  return fileNameOf(uri).replace(/\.java$/, "");
}

/** Nothing for a file that stops being Java, or that leaves the source roots. */
function movesOf(snapshot: Snapshot, { oldUri, newUri }: RenamedFile): FileMove[] {
  const [from, to] = [oldUri, newUri].map((uri) => uriToPath(uri));
  if (from === undefined || to === undefined) return [];
  const single = oldUri.endsWith(".java") ? snapshot.file(oldUri) : undefined;
  const files = single ? [single] : filesIn(snapshot, from);
  return files.flatMap((file) => {
    const oldPath = uriToPath(file.uri) ?? from;
    const newPath = single ? to : path.join(to, path.relative(from, oldPath));
    if (!newPath.endsWith(".java") || file.unit.module) return [];
    const root = rootOf(file, oldPath);
    // A source root that moves takes its packages along as they are.
    if (!single && root !== undefined && isInside(pathKey(root), pathKey(from))) return [];
    const isSameFolder = path.dirname(oldPath) === path.dirname(newPath);
    const packageName = isSameFolder ? file.packageName : packageOf(snapshot, path.dirname(newPath), root);
    return packageName === undefined ? [] : { file, uri: pathToUri(newPath), packageName };
  });
}

function filesIn(snapshot: Snapshot, folder: string): SourceFile[] {
  const uris = new Set(snapshot.sourceSets().flatMap((each) => snapshot.filesOf(each)));
  return [...uris]
    .filter((uri) => isInside(uriKey(uri), pathKey(folder)))
    .flatMap((uri) => snapshot.file(uri) ?? []);
}

function rootOf({ packageName }: SourceFile, file: string): string | undefined {
  const parts = packageName.split(".").filter(Boolean);
  const root = path.resolve(path.dirname(file), ...parts.map(() => ".."));
  return path.join(root, ...parts) === path.dirname(file) ? root : undefined;
}

/** By the innermost source root round the folder. */
function packageOf(snapshot: Snapshot, folder: string, oldRoot: string | undefined): string | undefined {
  const roots = [
    ...snapshot.sourceSets().flatMap((each) => each.roots),
    ...(oldRoot === undefined ? [] : [oldRoot]),
  ];
  const [root] = roots
    .filter((each) => isInside(pathKey(folder), pathKey(each)))
    .sort((a, b) => b.length - a.length);
  return root === undefined ? undefined : path.relative(root, folder).split(path.sep).join(".");
}

/** Defined where a folder holds the whole of a package, which gets a name that is free, in the same root. */
function renamedPackageOf(
  { model }: ChangeBuilder,
  { oldUri, newUri }: RenamedFile,
  moves: readonly FileMove[],
  takesTestsAlong: boolean,
): { from: string; to: string } | undefined {
  const { snapshot } = model;
  const [{ file }] = moves;
  const [oldFolder, newFolder, filePath] = [oldUri, newUri, file.uri].map((uri) => uriToPath(uri) ?? "");
  const root = rootOf(file, filePath);
  if (oldFolder === filePath || root === undefined || !isInside(pathKey(newFolder), pathKey(root)))
    return undefined;
  const [from, to] = [oldFolder, newFolder].map((folder) =>
    path.relative(root, folder).split(path.sep).join("."),
  );
  const moved = new Set(moves.map((move) => move.file));
  const isTest = ({ uri }: SourceFile): boolean => snapshot.sourceSetOf(uri).isTest;
  const isWhole = sourcesUnder(model, from).every(
    (each) => moved.has(each) || (takesTestsAlong && isTest(each) && !isTest(file)),
  );
  const isFree = moves.every(({ packageName }) =>
    snapshot.sourceSets().every((each) => !snapshot.hasPackage(each, packageName)),
  );
  return isWhole && isFree && to !== "" ? { from, to } : undefined;
}
