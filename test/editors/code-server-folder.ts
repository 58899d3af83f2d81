import os from "node:os";
import path from "node:path";

/** It holds VS Code 1.100.3, and runs on Node 20. */
export const CODE_SERVER_VERSION = "4.100.3";

/** Outside the checkout: code-server is large, and serves every clone. */
export const TEST_CACHE = path.join(
  process.env["XDG_CACHE_HOME"] || path.join(os.homedir(), ".cache"),
  "dovetail-tests",
);

export const CODE_SERVER_FOLDER = path.join(TEST_CACHE, `code-server-${CODE_SERVER_VERSION}`);

export const CODE_SERVER_PACKAGE = path.join(CODE_SERVER_FOLDER, "node_modules/code-server");

/** Written last, so that an install that was cut short is not taken for a whole one. */
export const INSTALLED_MARK = path.join(CODE_SERVER_FOLDER, "installed");
