// Version catalogs: `gradle/libs.versions.toml` and its like.
import path from "node:path";
import { parse } from "smol-toml";
import { namesIn } from "../../stamp.ts";
import { tryReadText } from "../../text-file.ts";
import type { BuildContext } from "../build.ts";

/** By accessor, as a script writes it: `libs.junit.api`, `libs.bundles.web`, `libs.versions.java`. */
export interface Catalog {
  /** `group:artifact:version`. */
  readonly libraries: Map<string, readonly string[]>;
  readonly versions: Map<string, string>;
  /** `id:version`. */
  readonly plugins: Map<string, string>;
}

type Table = Readonly<Record<string, unknown>>;

const SUFFIX = ".versions.toml";

export function readCatalogs(root: string, { inputs, report }: BuildContext): Catalog {
  const catalog: Catalog = { libraries: new Map(), versions: new Map(), plugins: new Map() };
  const folder = inputs.watch(path.join(root, "gradle"));
  for (const name of namesIn(folder).filter((each) => each.endsWith(SUFFIX))) {
    const file = inputs.watch(path.join(folder, name));
    try {
      addTo(catalog, name.slice(0, -SUFFIX.length), parse(tryReadText(file) ?? ""));
    } catch (error) {
      const [cause] = (error as Error).message.split("\n", 1);
      report({
        message: `Cannot read ${file}: ${cause}`,
        advice: "Correct the file. Until then it is passed over.",
      });
    }
  }
  return catalog;
}

function addTo({ libraries, versions, plugins }: Catalog, name: string, toml: Table): void {
  const accessor = (...parts: string[]): string => [name, ...parts].join(".").replace(/[-_]/g, ".");
  const versionOf = (value: unknown): string => {
    if (typeof value === "string") return value;
    const { ref, strictly, require, prefer } = table(value);
    return ref ? (versions.get(accessor("versions", text(ref))) ?? "") : text(prefer ?? strictly ?? require);
  };
  for (const [key, value] of Object.entries(table(toml.versions))) {
    versions.set(accessor("versions", key), versionOf(value));
  }
  for (const [key, value] of Object.entries(table(toml.libraries))) {
    const { module, group, name: artifact, version } = table(value);
    const library = text(module) || `${text(group)}:${text(artifact)}`;
    libraries.set(accessor(key), [text(value) || `${library}:${versionOf(version)}`]);
  }
  for (const [key, value] of Object.entries(table(toml.bundles))) {
    const members: unknown[] = Array.isArray(value) ? value : [];
    libraries.set(
      accessor("bundles", key),
      members.flatMap((each) => libraries.get(accessor(text(each))) ?? []),
    );
  }
  for (const [key, value] of Object.entries(table(toml.plugins))) {
    const { id, version } = table(value);
    plugins.set(accessor("plugins", key), text(value) || `${text(id)}:${versionOf(version)}`);
  }
}

function table(value: unknown): Table {
  return typeof value === "object" && value !== null ? (value as Table) : {};
}

function text(value: unknown): string {
  return typeof value === "string" ? value : "";
}
