import { type Command, EXIT } from "../command.ts";
import { openFolder } from "../project.ts";

export const classpath: Command = {
  name: "classpath",
  usage: "[FOLDER] [--offline]",
  summary: "Run the project's Maven or Gradle to learn the exact classpath, and remember it",
  flags: { offline: { type: "boolean", help: "Have the build tool download nothing" } },

  async run(invocation) {
    const { importClasspath } = await import("../../project/exact-classpath.ts");
    const offline = invocation.flags.offline === true;
    invocation.out(`${await importClasspath(openFolder(invocation).workspace, { offline })}\n`);
    return EXIT.done;
  },
};
