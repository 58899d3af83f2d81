import type { Command } from "../command.ts";
import { actions } from "./actions.ts";
import { apply } from "./apply.ts";
import { classpath } from "./classpath.ts";
import { doctor } from "./doctor.ts";
import { format } from "./format.ts";
import { rename } from "./rename.ts";
import { imports } from "./imports.ts";
import { style } from "./style.ts";
import { tests } from "./tests.ts";

/** In the order of `--help`. */
export const ALL_COMMANDS: readonly Command[] = [
  actions,
  apply,
  rename,
  imports,
  format,
  style,
  tests,
  doctor,
  classpath,
];
