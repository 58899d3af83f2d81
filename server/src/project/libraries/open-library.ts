import { memoized } from "../../syntax/memo.ts";
import { CorruptFileError } from "../class-file/bytes.ts";
import { type Inputs, isFolder, stampOf } from "../stamp.ts";
import { ClassFolder } from "./class-folder.ts";
import { Jar, releasesIn } from "./jar.ts";
import type { Library } from "./library.ts";
import { ZipArchive } from "./zip.ts";

interface OpenJar {
  readonly stamp: string;
  readonly archive: ZipArchive;
  readonly releases: readonly number[];
  /** By the newest release in use. */
  readonly views: Map<number | undefined, Jar>;
}

/** Shared by all source sets and workspaces, so that a class is one object wherever it is seen. */
const openJars = new Map<string, OpenJar>();

/** A jar or a folder of classes as a release of Java sees it, or why it cannot be read. */
export function openLibrary(file: string, release: number, inputs: Inputs): Library | string {
  if (isFolder(file)) return new ClassFolder(file, inputs);
  try {
    const { archive, releases, views } = openJar(inputs.watch(file));
    const usable = releases.filter((each) => each <= release);
    return memoized(views, usable.at(0), () => new Jar(file, archive, usable));
  } catch (error) {
    if (error instanceof CorruptFileError) return error.message;
    throw error;
  }
}

function openJar(file: string): OpenJar {
  const stamp = stampOf(file).id;
  if (!stamp) throw new CorruptFileError("there is no such file");
  const known = openJars.get(file);
  if (known?.stamp === stamp) return known;
  const archive = new ZipArchive(file);
  const jar: OpenJar = { stamp, archive, releases: releasesIn(archive), views: new Map() };
  openJars.set(file, jar);
  return jar;
}
