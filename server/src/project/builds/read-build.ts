import type { Build, BuildContext } from "./build.ts";

type Reader = (folder: string, context: BuildContext) => Build;

/** By the file that marks a build, in order of preference. */
export const BUILD_READERS: ReadonlyMap<string, Reader> = new Map<string, Reader>([]);
