import { doctorText, examine } from "../../project/doctor.ts";
import { type Command, EXIT } from "../command.ts";
import { openFolder } from "../project.ts";

export const doctor: Command = {
  name: "doctor",
  usage: "[FOLDER] [--json]",
  summary: "Show the JDK, source roots, language level and what is missing",
  flags: { json: { type: "boolean", help: "Print the report as JSON" } },

  run(invocation) {
    // The report holds every problem that would be logged.
    const report = examine(openFolder({ ...invocation, err: () => {} }).workspace);
    invocation.out(invocation.flags.json ? `${JSON.stringify(report, undefined, 2)}\n` : doctorText(report));
    return EXIT.done;
  },
};
