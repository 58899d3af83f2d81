// The pages of the manual that come from the code. `npm run docs` writes them, and a test keeps them current.
import { describeSchema } from "@dovetail/shared/schema";
import { SETTING_DEFINITIONS, type SettingDefinition } from "@dovetail/shared/settings";
import type { Action } from "../server/src/actions/action.ts";
import { ALL_ACTIONS } from "../server/src/actions/all.ts";
import { dedent } from "../test/support/sample.ts";

export function generatedDocs(): Record<string, string> {
  return { "docs/actions.md": actionsPage(), "docs/settings.md": settingsPage() };
}

function actionsPage(): string {
  return (
    [
      notice("each action's description and example"),
      "# Actions",
      "Each example below is also a test. `«` and `»` mark the selection or the cursor, and a `////` line starts " +
        "another file. The kind is what `dovetail apply`, the command `dovetail.apply` and an editor's key bindings take.",
      "A selection may be sloppy: spaces, comments and punctuation at its edges do not count, nor does a missing " +
        "`;` or closing bracket, and a part of a call that includes the method's name means the whole call.",
      table(
        ["Action", "Kind"],
        ALL_ACTIONS.map(({ id, kind }) => [`[${id}](#${id.toLowerCase()})`, `\`${kind}\``]),
      ),
      ...ALL_ACTIONS.map(sectionOf),
    ].join("\n\n") + "\n"
  );
}

function sectionOf({ id, kind, description, example }: Action): string {
  const listing = (source: string): string => `\`\`\`java\n${dedent(source).trimEnd()}\n\`\`\``;
  return [
    `## ${id}`,
    `${description} Kind: \`${kind}\`.`,
    listing(example.before),
    example.title === undefined ? "becomes" : `becomes, with "${example.title}",`,
    listing(example.after),
  ].join("\n\n");
}

function settingsPage(): string {
  const rows = Object.entries<SettingDefinition>(SETTING_DEFINITIONS).map(([name, definition]) => [
    `\`${name}\``,
    describeSchema(definition.schema),
    "default" in definition ? `\`${JSON.stringify(definition.default)}\`` : "",
    definition.description,
  ]);
  return (
    [
      notice("shared/src/settings.ts"),
      "# Settings",
      "`java.*` settings mean what they mean in jdt.ls, so one configuration serves both. Where a setting about the " +
        "look of code has no default, the file's own style decides.",
      "The server reads settings from `initializationOptions` (at its top, or under `settings`), from " +
        "`workspace/didChangeConfiguration`, and by asking `workspace/configuration` for the sections `dovetail` and " +
        "`java`; the later wins. Names may be nested or dotted. A value of the wrong type is reported and ignored. " +
        "On the command line, pass `--set NAME=VALUE`.",
      table(["Setting", "Type", "Default", "Meaning"], rows),
    ].join("\n\n") + "\n"
  );
}

function notice(source: string): string {
  return `<!-- Written by \`npm run docs\` from ${source}. -->`;
}

function table(heads: readonly string[], rows: readonly (readonly string[])[]): string {
  const lineOf = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [heads, heads.map(() => "---"), ...rows].map(lineOf).join("\n");
}
