import os from "node:os";
import path from "node:path";

/** Where Dovetail keeps what it can do without. It may not exist. */
export function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = path.join(os.homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
  return path.join(XDG_CACHE_HOME || (process.platform === "win32" && LOCALAPPDATA) || usual, "dovetail");
}
