import { Refusal } from "../edit/refusal.ts";
import { BuildToolError } from "../project/builds/build.ts";

/** The code changed after an offer was made, or while its edit was being computed. */
export class StaleError extends Error {
  constructor() {
    super("The code has changed. Choose the action again.");
  }
}

export class CancelledError extends Error {
  constructor() {
    super("Cancelled.");
  }
}

/** The user closed a question without answering it. */
export class Dismissal extends Refusal {
  constructor() {
    super("Nothing was chosen.");
  }
}

/** What to tell the user, where an error is a reason to decline and not a fault of ours. */
export function refusalIn(error: unknown): string | undefined {
  if (error instanceof Refusal || error instanceof BuildToolError) return error.message;
  const isOverflow = error instanceof RangeError && error.message.includes("call stack");
  return isOverflow ? "The code is nested too deeply to be analysed." : undefined;
}

export function describeFault(error: unknown): string {
  return error instanceof Error ? (error.stack ?? error.message) : String(error);
}
