import { describeFault } from "../engine/errors.ts";
import { putRequestsBeforeHelperThreads } from "./helper-threads.ts";
import { createConnection } from "./library.ts";
import { serve } from "./server.ts";

/** The library finds `--stdio` among the arguments itself, and then keeps `console.log` off the wire. */
export function serveOnStdio(): void {
  // A fault in background work must not cost the user the server.
  process.on("unhandledRejection", (error) => process.stderr.write(`${describeFault(error)}\n`));
  process.stdout.on("error", () => process.exit(1));
  putRequestsBeforeHelperThreads();
  serve(createConnection());
}
