// What Maven takes from outside the POM: `.mvn/maven.config`, `settings.xml`, and the machine.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { TextFileError, tryReadText } from "../../text-file.ts";
import { elementAt, elementsAt, readXmlFile, textAt, type XmlElement } from "../../xml.ts";
import type { BuildContext } from "../build.ts";
import { isDynamic, satisfies } from "../versions.ts";

export interface MavenEnvironment {
  readonly localRepository: string | undefined;
  /** They win over a POM's own. */
  readonly properties: ReadonlyMap<string, string>;
  /** Ids; one with a leading `!` is switched off. */
  readonly profiles: readonly string[];
  readonly jdkVersion: number | undefined;
}

export function readEnvironment(root: string, context: BuildContext): MavenEnvironment {
  const config = tryReadText(context.inputs.watch(path.join(root, ".mvn", "maven.config"))) ?? "";
  const options = `${process.env.MAVEN_OPTS ?? ""} ${config.replace(/^#.*/gm, "")}`;
  const defined = options.matchAll(/(?:^|\s)-D\s*([^\s=]+)(?:=("[^"]*"|\S*))?/g);
  const properties = new Map(
    Array.from(defined, ([, key, value = "true"]) => [key, value.replaceAll('"', "")]),
  );
  const settings = readXml(path.join(os.homedir(), ".m2", "settings.xml"), context);
  const local = (properties.get("maven.repo.local") ?? textAt(settings, "localRepository"))
    ?.replace("${user.home}", os.homedir())
    .replace(/\$\{env\.(\w+)\}/g, (_, name: string) => process.env[name] ?? "");
  return {
    localRepository: local && path.resolve(root, local),
    properties,
    profiles: [
      ...[...options.matchAll(/(?:^|\s)-P\s*(\S+)/g)].flatMap((match) => match[1].split(",")),
      ...elementsAt(settings, "activeProfiles", "activeProfile").map((each) => each.text),
    ],
    jdkVersion: context.jdkVersion(),
  };
}

/** Undefined for a file that is missing, or that is unreadable and has been reported. */
export function readXml(file: string, { inputs, report }: BuildContext): XmlElement | undefined {
  try {
    return inputs.exists(file) ? readXmlFile(file) : undefined;
  } catch (error) {
    if (!(error instanceof TextFileError)) throw error;
    report({ message: error.message, advice: "Correct the file. Until then it is passed over." });
    return undefined;
  }
}

/** Those active by default count only if no other profile of the same POM is active. */
export function activeProfiles(
  project: XmlElement,
  folder: string,
  environment: MavenEnvironment,
): XmlElement[] {
  const isListed = (profile: XmlElement, prefix: string): boolean =>
    environment.profiles.includes(`${prefix}${textAt(profile, "id")}`);
  const profiles = elementsAt(project, "profiles", "profile").filter((profile) => !isListed(profile, "!"));
  const active = profiles.filter((profile) => {
    const conditions = elementAt(profile, "activation")?.children.filter(
      (it) => it.name !== "activeByDefault",
    );
    return (
      isListed(profile, "") ||
      (conditions?.length && conditions.every((it) => holds(it, folder, environment)))
    );
  });
  return active.length > 0
    ? active
    : profiles.filter((it) => textAt(it, "activation", "activeByDefault") === "true");
}

function holds(condition: XmlElement, folder: string, { jdkVersion, properties }: MavenEnvironment): boolean {
  switch (condition.name) {
    case "jdk": {
      // A JDK's full version lies above its feature release, so `(11,)` takes 11 in and `(,11]` leaves it out.
      const version = jdkVersion === 8 ? "1.8.0.1" : `${jdkVersion}.0.1`;
      if (jdkVersion === undefined) return false;
      if (isDynamic(condition.text)) return satisfies(version, condition.text.replace(/,\s*$/, ",)"));
      return negatable(condition.text, (prefix) => version.startsWith(prefix));
    }
    case "property": {
      const name = textAt(condition, "name") ?? "";
      const expected = textAt(condition, "value");
      const valueOf = (key: string): string | undefined =>
        properties.get(key) ?? (key.startsWith("env.") ? process.env[key.slice(4)] : undefined);
      if (expected === undefined) return negatable(name, (key) => valueOf(key) !== undefined);
      return negatable(expected, (value) => valueOf(name) === value);
    }
    case "file":
      return condition.children.every(({ name, text }) => {
        const file = path.resolve(folder, text.replace(/\$\{(project\.)?basedir\}/, "."));
        return fs.existsSync(file) === (name === "exists");
      });
    case "os":
      return condition.children.every(({ text }) =>
        negatable(text.toLowerCase(), (it) => systemNames().includes(it)),
      );
    default:
      return false;
  }
}

function negatable(text: string, test: (text: string) => boolean): boolean {
  return text.startsWith("!") ? !test(text.slice(1)) : test(text);
}

/** What Java calls this machine's family, system and processor. */
function systemNames(): string[] {
  const isMac = process.platform === "darwin";
  const system =
    process.platform === "win32" ? ["windows"] : ["unix", ...(isMac ? ["mac", "mac os x"] : ["linux"])];
  return [...system, process.arch === "arm64" ? "aarch64" : isMac ? "x86_64" : "amd64"];
}
