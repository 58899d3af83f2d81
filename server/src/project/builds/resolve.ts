// From the dependencies that a build declares to all those that they bring with them.
import type { DeclaredSourceSet, Dependencies } from "./build.ts";
import type { Dependency, PomReader } from "./maven/pom.ts";
import { keyOf } from "./maven/pom.ts";
import { compareVersions } from "./versions.ts";

/** A dependency that is one of the workspace's own modules. */
export interface LocalModule {
  readonly sourceSets: readonly DeclaredSourceSet[];
  readonly dependencies: readonly Dependency[];
}

export interface Rules {
  readonly poms: PomReader;
  /** Maven takes the version that is declared nearest to the project; Gradle the newest. */
  readonly conflicts: "nearest" | "newest";
  /** The scopes that are followed in the dependencies of dependencies. */
  readonly scopes: readonly string[];
  managed(dependency: Dependency): Dependency | undefined;
  local(dependency: Dependency): LocalModule | undefined;
}

const MAX_ROUNDS = 10;
const JAR_TYPES = /^(jar|test-jar|bundle|ejb|ejb-client|maven-plugin|(modular|classpath)-jar)$/;

export function resolveDependencies(direct: readonly Dependency[], rules: Rules): Dependencies {
  const newest = new Map<string, string>();
  for (let round = 1; ; round++) {
    const before = [...newest.values()].join();
    const result = traverse(direct, rules, newest);
    if (round === MAX_ROUNDS || [...newest.values()].join() === before) return result;
  }
}

/** Breadth first, so that each library is met first where it is nearest. */
function traverse(direct: readonly Dependency[], rules: Rules, newest: Map<string, string>): Dependencies {
  const { repository } = rules.poms;
  const result = {
    sourceSets: [] as DeclaredSourceSet[],
    classpath: [] as string[],
    missing: [] as string[],
  };
  const seen = new Set<string>();
  const queue = [...direct];
  for (const declared of queue) {
    const key = keyOf(declared);
    if (rules.conflicts === "nearest" && seen.has(key)) continue;
    const local = rules.local(declared);
    const dependency = local ? declared : { ...declared, version: chooseVersion(declared, rules, newest) };
    if (seen.has(key)) continue;
    seen.add(key);

    const pom = local || dependency.systemPath ? undefined : rules.poms.ofLibrary(dependency);
    if (local) result.sourceSets.push(...local.sourceSets);
    else if (JAR_TYPES.test(dependency.type)) {
      const jar = dependency.systemPath ?? repository.find(dependency, "jar");
      if (jar) result.classpath.push(jar);
      else if (pom?.packaging !== "pom") result.missing.push(describe(dependency));
    }
    for (const next of local?.dependencies ?? pom?.dependencies() ?? []) {
      if (next.isOptional || !rules.scopes.includes(next.scope ?? "compile")) continue;
      if (dependency.exclusions.some((exclusion) => excludes(exclusion, next))) continue;
      const managed = rules.managed(next);
      const exclusions = [...new Set([dependency, next, managed].flatMap((each) => each?.exclusions ?? []))];
      queue.push({ ...next, version: managed?.version ?? next.version, exclusions });
    }
  }
  return result;
}

function chooseVersion(
  dependency: Dependency,
  rules: Rules,
  newest: Map<string, string>,
): string | undefined {
  const version = rules.poms.repository.fixVersion(dependency);
  if (rules.conflicts === "nearest" || version === undefined) return version;
  const key = keyOf(dependency);
  const known = newest.get(key);
  if (known === undefined || compareVersions(version, known) > 0) newest.set(key, version);
  return newest.get(key);
}

function excludes(exclusion: string, { group, artifact }: Dependency): boolean {
  return [`${group}:${artifact}`, `${group}:*`, `*:${artifact}`, "*:*"].includes(exclusion);
}

function describe({ group, artifact, version, classifier }: Dependency): string {
  return [group, artifact, version, classifier].filter(Boolean).join(":");
}
