import os from "node:os";
import path from "node:path";

/** Dovetail's folder in the user's cache. It may not exist yet, and anything in it may be gone or corrupt. */
export function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const given = XDG_CACHE_HOME && path.isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : undefined;
  const usual = process.platform === "darwin" ? "Library/Caches" : ".cache";
  const windows = process.platform === "win32" ? LOCALAPPDATA : undefined;
  return path.join(given || windows || path.join(os.homedir(), usual), "dovetail");
}
