import fs from "node:fs";
import os from "node:os";

/** Lower still, a busy machine would starve them, and a garbage collection would wait for them. */
const NICENESS = 10;

/**
 * V8 optimizes hot code on four threads. On a machine with few cores they take turns with the one that answers,
 * and a young server's requests take half as long again. Only Linux lets a program rank its own threads.
 */
export function putRequestsBeforeHelperThreads(): void {
  if (process.platform !== "linux") return;
  try {
    const priority = Math.min(os.getPriority() + NICENESS, os.constants.priority.PRIORITY_LOW);
    for (const thread of fs.readdirSync("/proc/self/task").map(Number)) {
      if (thread !== process.pid) os.setPriority(thread, priority);
    }
  } catch {
    // A sandbox may forbid it, at no cost but time.
  }
}
