import fs from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { cacheFolder } from "../../server/src/project/cache.ts";
import { importClasspath } from "../../server/src/project/exact-classpath.ts";
import { Workspace } from "../../server/src/project/workspace.ts";
import { pom, project } from "./project.ts";

const MAIN = "src/main/java/A.java";
const TEST = "src/test/java/T.java";

/** Stands in for Maven, and answers as its dependency plugin does. */
const WRAPPER = `#!/bin/sh
touch ran
for word in "$@"; do case "$word" in -DoutputFile=*) folder=$(dirname "\${word#*=}");; esac; done
cat > "$folder/app.txt" <<END
The following files have been resolved:
   g:a:jar:1:compile:/some where/a-1.jar -- module a (auto)
   g:t:jar:tests:1:test:/x/t-1.jar (optional)
END`;

function mavenProject(wrapper = WRAPPER) {
  const p = project({ "pom.xml": pom("g:app:1"), mvnw: wrapper, [MAIN]: "class A {}" });
  fs.chmodSync(path.join(p.folder, "mvnw"), 0o755);
  return p;
}

describe.skipIf(process.platform === "win32")("the exact classpath", () => {
  test("is asked for only on command, and is remembered for later workspaces", async () => {
    const p = mavenProject();
    p.doctor();
    expect(fs.existsSync(path.join(p.folder, "ran"))).toBe(false);
    await importClasspath(p.workspace);
    expect([p.jars(MAIN), p.jars(TEST)]).toEqual([["a-1"], ["a-1", "t-1"]]);
    expect(new Workspace({ folders: [p.folder] }).buildOf(p.uri(MAIN)).classpath).toEqual([
      "/some where/a-1.jar",
    ]);
    p.write({ "pom.xml": pom("g:app:2") });
    expect(p.doctor()).toContain("have changed since the exact classpath");
  });

  test.each(["{", "null", '{"classpaths": 1}'])("is passed over when the cache holds %s", async (content) => {
    const p = mavenProject();
    await importClasspath(p.workspace);
    const folder = path.join(cacheFolder(), "classpaths-1");
    fs.writeFileSync(path.join(folder, fs.readdirSync(folder)[0]), content);
    expect(p.jars(MAIN)).toEqual([]);
  });

  test("says why when the tool fails, the cache cannot be written, or there is no build", async () => {
    await expect(importClasspath(mavenProject("#!/bin/sh\necho broken; exit 1").workspace)).rejects.toThrow(
      /mvnw failed.*\nbroken/,
    );
    const p = mavenProject();
    vi.stubEnv("XDG_CACHE_HOME", path.join(p.folder, "pom.xml"));
    await expect(importClasspath(p.workspace)).rejects.toThrow("Cannot keep the classpath");
    await expect(importClasspath(project({ [MAIN]: "" }).workspace)).rejects.toThrow(
      "no Maven or Gradle build",
    );
  });
});
