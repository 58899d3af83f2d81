// The one place that knows how paths and `file:` URIs are spelled, and when two spellings are one file.
import fs from "node:fs";
import path from "node:path";

type Platform = typeof process.platform;

const FILE_URI = /^file:(?:\/\/([^/]*))?(\/.*)?$/is;

/** The path of a `file:` URI; undefined for any other scheme, such as an untitled buffer's. */
export function uriToPath(uri: string, platform: Platform = process.platform): string | undefined {
  const match = FILE_URI.exec(uri);
  if (!match) return undefined;
  const host = decode(match[1] ?? "");
  let file = decode(match[2] ?? "/");
  if (/^[a-z]:$/i.test(host)) file = `/${host}${file}`;
  else if (host && host !== "localhost") file = `//${host}${file}`;
  if (platform !== "win32") return file;
  return file.replace(/^\/([a-z]):/i, (_, drive: string) => `${drive.toUpperCase()}:`).replaceAll("/", "\\");
}

/** The URI of an absolute path. */
export function pathToUri(file: string, platform: Platform = process.platform): string {
  if (platform !== "win32") return `file://${encode(file)}`;
  const slashed = file.replaceAll("\\", "/");
  if (slashed.startsWith("//")) return `file:${encode(slashed)}`;
  return `file:///${slashed.slice(0, 2).toUpperCase()}${encode(slashed.slice(2))}`;
}

/** The last segment of a URI: `Cart.java`. */
export function fileNameOf(uri: string): string {
  return decode(uri.slice(uri.lastIndexOf("/") + 1));
}

/** The URI of another file in the same folder, spelled as the given one is. */
export function siblingUri(uri: string, fileName: string): string {
  return uri.slice(0, uri.lastIndexOf("/") + 1) + encode(fileName);
}

/** Equal for all spellings of one file: escapes, letter case where the system ignores it, symbolic links. */
export function uriKey(uri: string): string {
  const file = uriToPath(uri);
  return file === undefined ? uri : pathKey(file);
}

/** As {@link uriKey}. The file need not exist. */
export function pathKey(file: string): string {
  return foldCase(realPath(path.resolve(file)));
}

export function isSameFile(uri: string, other: string): boolean {
  return uri === other || uriKey(uri) === uriKey(other);
}

export function foldCase(file: string, platform: Platform = process.platform): string {
  return platform === "win32" || platform === "darwin" ? file.normalize("NFC").toLowerCase() : file;
}

/** Whether a path is the folder or lies below it, as they are spelled. Pass keys to see through links. */
export function isInside(file: string, folder: string): boolean {
  if (!file.startsWith(folder)) return false;
  return file.length === folder.length || file[folder.length] === path.sep || folder.endsWith(path.sep);
}

/** The folder itself first. */
export function ancestorsOf(folder: string): string[] {
  const ancestors = [folder];
  for (let parent = path.dirname(folder); parent !== ancestors.at(-1); parent = path.dirname(parent)) {
    ancestors.push(parent);
  }
  return ancestors;
}

/** Resolves the links in as much of the path as exists. */
export function realPath(file: string): string {
  try {
    if (fs.existsSync(file)) return fs.realpathSync.native(file);
  } catch {
    // Treated as a file that does not exist.
  }
  const parent = path.dirname(file);
  return parent === file ? file : path.join(realPath(parent), path.basename(file));
}

function encode(text: string): string {
  if (/^[\w./~-]*$/.test(text)) return text;
  return Array.from(Buffer.from(text), (byte) => {
    const character = String.fromCharCode(byte);
    return /[\w./~-]/.test(character) ? character : `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  }).join("");
}

/** Some clients leave a literal `%` unescaped. */
function decode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}
