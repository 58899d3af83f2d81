#!/usr/bin/env node
// Becomes dist/dovetail.cjs. It runs the bundle with V8's code cache, which spares compiling it on each start.
// The cache may be missing, corrupt, read-only or written by two processes at once, at no cost but time.
"use strict";
const fs = require("node:fs");
const path = require("node:path");
const v8 = require("node:v8");
const vm = require("node:vm");

/** Replaced by the build with the bundle's hash: V8 itself compares only the length of the source. */
const BUILD = "BUILD_HASH";
const SAVE_AFTER_MS = 5000;
const HEADER_BYTES = 8;

function checksum(bytes) {
  let hash = bytes.length;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4)
    hash = Math.imul((hash << 5) | (hash >>> 27), 0x01000193) ^ view.getInt32(at);
  for (; at < bytes.length; at++) hash = Math.imul(hash, 0x01000193) ^ bytes[at];
  return hash;
}

function cacheFolder() {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && path.isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === "win32" && LOCALAPPDATA) return LOCALAPPDATA;
  return path.join(require("node:os").homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
}

/** One file for each installation and Node, so that an upgrade replaces the old cache. */
function cacheFile() {
  const name = checksum(Buffer.from(`${__dirname} ${process.execPath}`)) >>> 0;
  return path.join(cacheFolder(), "dovetail", `code-${name.toString(16)}.bin`);
}

/** V8 does not check the data that it is given, and may crash on a damaged cache. */
function headerOf(data) {
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeInt32BE(checksum(Buffer.from(`${BUILD} ${process.version} ${process.arch}`)), 0);
  // Node's own is many times as quick, where it has one.
  header.writeInt32BE((require("node:zlib").crc32 ?? checksum)(data) | 0, 4);
  return header;
}

function readCache(locate) {
  try {
    const bytes = fs.readFileSync(locate());
    const data = bytes.subarray(HEADER_BYTES);
    return headerOf(data).equals(bytes.subarray(0, HEADER_BYTES)) ? data : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Two of V8's defaults do not suit us. An editor's requests are few and touch much code, so it pays to optimize
 * many functions soon and not a few thoroughly. And the trees of closed files live long, from which V8 would
 * conclude that the tree of each keystroke does too.
 */
const UNSUITED_DEFAULTS = ["turbo-inlining", "allocation-site-pretenuring"];

/**
 * A code cache counts only under the flags that it was made with, Node's own too. So they are changed after all
 * that is loaded at the start, and changed back for saving.
 */
function useDefaults(isOn) {
  for (const flag of UNSUITED_DEFAULTS) v8.setFlagsFromString(isOn ? `--${flag}` : `--no-${flag}`);
}

/** The cache holds the functions that have run, so it is replaced when this process has compiled more. */
function saveCache() {
  try {
    useDefaults(true);
    const data = script.createCachedData();
    useDefaults(false);
    if (data.length < cachedBytes * 1.05) return;
    const file = cacheFile();
    const partial = `${file}.${process.pid}`;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    try {
      fs.writeFileSync(partial, Buffer.concat([headerOf(data), data]));
      fs.renameSync(partial, file);
    } finally {
      fs.rmSync(partial, { force: true });
    }
    cachedBytes = data.length;
  } catch {
    // The next start compiles again.
  }
}

const bundle = path.join(__dirname, "bundle.cjs");
const usersCache = readCache(cacheFile);
const cachedData = usersCache ?? readCache(() => path.join(__dirname, "code-cache.bin"));
// The bundle is all ASCII, which is quickest to read as Latin-1.
const script = new vm.Script(
  `(function (require, __filename, __dirname) {${fs.readFileSync(bundle, "latin1")}\n})`,
  {
    filename: bundle,
    cachedData,
  },
);
let cachedBytes = usersCache && !script.cachedDataRejected ? usersCache.length : 0;

// Editors often kill a server, so the exit alone would not do.
setTimeout(saveCache, SAVE_AFTER_MS).unref();
process.on("exit", saveCache);
setImmediate(useDefaults, false);
script.runInThisContext()(require, bundle, __dirname);
