import path from "node:path";
import { type Command, EXIT, operandsOf, table } from "../command.ts";
import { openFile } from "../place.ts";

const SHOWN_LENGTH = 48;

export const style: Command = {
  name: "style",
  usage: "FILE [--json]",
  summary: "Show each property of a file's style, its value, and the layer that it came from",
  flags: { json: { type: "boolean", help: "Print a list of {property, value, layer, source}" } },

  run(invocation) {
    const [name] = operandsOf(invocation, "FILE");
    const { engine, file } = openFile(invocation, name);
    const explained = engine.styles.explain(file);
    const rows = explained.map(({ property, value, layer, source }) => [
      property,
      shortened(JSON.stringify(value)),
      source === undefined ? layer : `${layer} (${path.relative(invocation.cwd, source)})`,
    ]);
    invocation.out(invocation.flags.json ? `${JSON.stringify(explained, undefined, 2)}\n` : table(rows));
    return EXIT.done;
  },
};

function shortened(text: string): string {
  return text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH - 3)}...` : text;
}
