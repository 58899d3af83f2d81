// A POM with its parents, active profiles, properties and imported BOMs worked in.
import os from "node:os";
import path from "node:path";
import { memoized, once } from "../../../syntax/memo.ts";
import { isFolder } from "../../stamp.ts";
import { realPath } from "../../uri.ts";
import { elementAt, elementsAt, textAt, type XmlElement } from "../../xml.ts";
import type { BuildContext } from "../build.ts";
import { type Coordinates, Repository } from "../repository.ts";
import { activeProfiles, type MavenEnvironment, readEnvironment, readXml } from "./environment.ts";

export interface Dependency extends Coordinates {
  readonly type: string;
  readonly scope?: string;
  readonly isOptional?: boolean;
  readonly systemPath?: string;
  /** `group:artifact`, where either may be `*`. */
  readonly exclusions: readonly string[];
}

const MAX_PROPERTY_LENGTH = 10_000;
const MAX_PROPERTY_DEPTH = 50;
const MAX_PARENTS = 100;

export function keyOf({ group, artifact, classifier, type }: Dependency): string {
  return `${group}:${artifact}:${classifier ?? ""}${type === "pom" ? ":pom" : ""}`;
}

export class PomReader {
  readonly environment: MavenEnvironment;
  readonly repository: Repository;
  /** The build's own POMs. */
  readonly reactor: Pom[] = [];
  readonly #poms = new Map<string, Pom | undefined>();
  readonly #libraries = new Map<string, Pom | undefined>();
  readonly #reading = new Set<string>();

  constructor(
    root: string,
    private readonly context: BuildContext,
  ) {
    this.environment = readEnvironment(root, context);
    this.repository = new Repository(this.environment.localRepository, context.inputs);
  }

  /** From a file, or the `pom.xml` of a folder. */
  read(place: string): Pom | undefined {
    const file = isFolder(place) ? path.join(place, "pom.xml") : place;
    const key = realPath(file);
    if (this.#reading.has(key) || this.#reading.size > MAX_PARENTS) {
      this.context.report({ message: `${file} is its own ancestor`, advice: "Correct its <parent>." });
      return undefined;
    }
    return memoized(this.#poms, key, () => {
      const project = readXml(file, this.context);
      if (!project) return undefined;
      this.#reading.add(key);
      const parent = this.#parentOf(project, file);
      this.#reading.delete(key);
      return new Pom(file, project, parent, this);
    });
  }

  ofLibrary(coordinates: Coordinates): Pom | undefined {
    const { group, artifact, version } = coordinates;
    const own = this.reactor.find((pom) => pom.is(coordinates) && pom.version === version);
    return (
      own ??
      memoized(this.#libraries, `${group}:${artifact}:${version}`, () => {
        const file = this.repository.find(coordinates, "pom");
        return file === undefined ? undefined : this.read(file);
      })
    );
  }

  reportMissing({ group, artifact, version }: Coordinates, role: string): void {
    this.context.report({
      message: `The ${role} ${group}:${artifact}:${version} is not on this machine`,
      advice: "Build the project once, so that it is downloaded.",
    });
  }

  #parentOf(project: XmlElement, file: string): Pom | undefined {
    const element = elementAt(project, "parent");
    if (!element) return undefined;
    const [group = "", artifact = "", version] = ["groupId", "artifactId", "version"].map((it) =>
      textAt(element, it),
    );
    const relativePath = file.endsWith(".pom") ? "" : (elementAt(element, "relativePath")?.text ?? "..");
    const nearby = relativePath ? this.read(resolvePath(path.dirname(file), relativePath)) : undefined;
    if (nearby && (artifact === "" || nearby.is({ group, artifact }))) return nearby;
    const coordinates = {
      group,
      artifact,
      version: this.repository.fixVersion({ group, artifact, version }),
    };
    const parent = this.ofLibrary(coordinates);
    if (!parent && !file.endsWith(".pom")) this.reportMissing(coordinates, "parent POM");
    return parent;
  }
}

export class Pom {
  readonly folder: string;
  /** The project and its active profiles, the one that wins first. */
  readonly ownLayers: readonly XmlElement[];
  /** Followed by those of its ancestors. */
  readonly layers: readonly XmlElement[];
  readonly hasAllAncestors: boolean;
  readonly group: string;
  readonly artifact: string;
  readonly version: string;
  readonly packaging: string;
  readonly #values = new Map<string, string | undefined>();
  #managed: Map<string, Dependency> | undefined;
  #expansionDepth = 0;

  readonly #properties = once(() => {
    const all = this.layers.toReversed().flatMap((layer) => elementAt(layer, "properties")?.children ?? []);
    return new Map(all.map(({ name, text }) => [name, text]));
  });

  /** Its own and the inherited ones, completed from `dependencyManagement`. */
  readonly dependencies = once((): readonly Dependency[] =>
    [...this.#declared("dependencies").values()].map((dependency) => {
      // A library's BOMs are read only if they are needed.
      const needsManagement = !dependency.version || !this.file.endsWith(".pom");
      const managed = needsManagement
        ? this.managed(dependency)
        : this.#ownManagement().get(keyOf(dependency));
      return {
        ...dependency,
        version: dependency.version ?? managed?.version,
        scope: dependency.scope ?? managed?.scope,
        systemPath: dependency.systemPath ?? managed?.systemPath,
        exclusions: [...dependency.exclusions, ...(managed?.exclusions ?? [])],
      };
    }),
  );

  readonly #ownManagement = once(() => this.#declared("dependencyManagement", "dependencies"));

  constructor(
    readonly file: string,
    private readonly project: XmlElement,
    private readonly parent: Pom | undefined,
    private readonly reader: PomReader,
  ) {
    this.folder = path.dirname(file);
    this.ownLayers = [...activeProfiles(project, this.folder, reader.environment).toReversed(), project];
    this.layers = [...this.ownLayers, ...(parent?.layers ?? [])];
    this.hasAllAncestors = parent ? parent.hasAllAncestors : !elementAt(project, "parent");
    this.group = this.property("project.groupId") ?? "";
    this.artifact = this.property("project.artifactId") ?? path.basename(this.folder);
    this.version = this.property("project.version") ?? "";
    this.packaging = this.expand(textAt(project, "packaging")) ?? "jar";
  }

  is({ group, artifact }: Coordinates): boolean {
    return this.group === group && this.artifact === artifact;
  }

  /** The first that is set, in it or an ancestor. */
  text(...names: string[]): string | undefined {
    return this.expand(this.layers.map((layer) => textAt(layer, ...names)).find(Boolean));
  }

  /** A reference that is unknown, circular or too long stays as it is. */
  expand(text: string | undefined): string | undefined {
    return text?.replace(/\$\{([^${}]+)\}/g, (reference, name: string) => this.property(name) ?? reference);
  }

  property(name: string): string | undefined {
    if (!this.#values.has(name)) {
      this.#values.set(name, undefined);
      const value = this.#expandWithin(this.#rawProperty(name));
      if (value !== undefined && value.length <= MAX_PROPERTY_LENGTH) this.#values.set(name, value);
    }
    return this.#values.get(name);
  }

  managed(dependency: Dependency): Dependency | undefined {
    return this.#management().get(keyOf(dependency));
  }

  #expandWithin(raw: string | undefined): string | undefined {
    if (this.#expansionDepth > MAX_PROPERTY_DEPTH || (raw?.length ?? 0) > MAX_PROPERTY_LENGTH)
      return undefined;
    this.#expansionDepth++;
    const value = this.expand(raw);
    this.#expansionDepth--;
    return value;
  }

  #management(): ReadonlyMap<string, Dependency> {
    if (this.#managed) return this.#managed;
    // Stored before the imports are read, since a BOM may import itself.
    const managed = (this.#managed = new Map(this.#ownManagement()));
    for (const imported of [...managed.values()].filter((each) => each.scope === "import")) {
      const bom = this.reader.ofLibrary({
        ...imported,
        version: this.reader.repository.fixVersion(imported),
      });
      if (!bom && !this.file.endsWith(".pom")) this.reader.reportMissing(imported, "BOM");
      for (const [key, entry] of bom ? bom.#management() : []) if (!managed.has(key)) managed.set(key, entry);
    }
    return managed;
  }

  #declared(...names: string[]): Map<string, Dependency> {
    const found = new Map<string, Dependency>();
    for (const layer of this.layers) {
      for (const element of elementsAt(layer, ...names, "dependency")) {
        const dependency = this.#dependency(element);
        memoized(found, keyOf(dependency), () => dependency);
      }
    }
    return found;
  }

  #dependency(element: XmlElement): Dependency {
    const field = (name: string, of = element): string | undefined =>
      this.expand(textAt(of, name)) || undefined;
    const type = field("type") ?? "jar";
    const systemPath = field("systemPath");
    return {
      group: field("groupId") ?? "",
      artifact: field("artifactId") ?? "",
      version: field("version"),
      classifier: field("classifier") ?? (type === "test-jar" ? "tests" : undefined),
      type,
      scope: field("scope"),
      isOptional: field("optional") === "true",
      systemPath: systemPath && resolvePath(this.folder, systemPath),
      exclusions: elementsAt(element, "exclusions", "exclusion").map(
        (each) => `${field("groupId", each)}:${field("artifactId", each)}`,
      ),
    };
  }

  #rawProperty(name: string): string | undefined {
    const { project } = this;
    const modelPath = /^(?:project|pom)\.(.+)/.exec(name)?.[1];
    if (name === "basedir" || modelPath === "basedir") return this.folder;
    if (modelPath === "groupId" || modelPath === "version") {
      return (
        textAt(project, modelPath) ?? textAt(project, "parent", modelPath) ?? this.parent?.property(name)
      );
    }
    if (modelPath === "artifactId") return textAt(project, modelPath);
    return (
      (modelPath && this.layers.map((layer) => textAt(layer, ...modelPath.split("."))).find(Boolean)) ??
      this.reader.environment.properties.get(name) ??
      this.#properties().get(name) ??
      this.#builtIn(name)
    );
  }

  #builtIn(name: string): string | undefined {
    if (name.startsWith("env.")) return process.env[name.slice(4)];
    if (name === "user.home") return os.homedir();
    if (name === "project.build.directory") return path.join(this.folder, "target");
    if (name === "maven.multiModuleProjectDirectory") return this.reader.reactor.at(0)?.folder;
    return undefined;
  }
}

/** Build files written on Windows may have backslashes. */
export function resolvePath(folder: string, relative: string): string {
  return path.resolve(folder, relative.replaceAll("\\", "/"));
}
