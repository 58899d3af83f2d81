import fc from "fast-check";
import { expect, test } from "vitest";
import { dependencies, pom, project } from "./project.ts";

const GRADLE = `plugins { id 'java' version "1" }
ext { v = '1'; all = [a: "$v"] }
apply from: "$rootDir/more.gradle"
java { toolchain { languageVersion = JavaLanguageVersion.of(17) } }
sourceSets { main { java { srcDirs = ['src/main/java'] } } }
dependencies {
  api("g:a:\${all.a}") { exclude group: 'g' } /* c */
  implementation project(':x'), fileTree(dir: 'libs', include: ['*.jar'])
  testImplementation platform(libs.a)
}`;
const PROFILE =
  "<profiles><profile><activation><jdk>[9,)</jdk><file><exists>a</exists></file></activation></profile></profiles>";

const SAMPLES: Record<string, string> = {
  "pom.xml": pom(
    "g:a:1",
    `<parent><relativePath>.</relativePath></parent><modules><module>m</module></modules>${PROFILE}${dependencies("g:b:[1,${v})")}`,
  ),
  "build.gradle": GRADLE,
  "settings.gradle":
    "include 'x', ':y:z'\nproject(':x').projectDir = new File(rootDir, 'w')\nincludeBuild('logic')",
  "gradle/libs.versions.toml":
    '[versions]\nv = "1"\n[libraries]\na = { module = "g:a", version.ref = "v" }\n[bundles]\nb = ["a"]',
  ".classpath":
    '<classpath><classpathentry kind="src" path="/x"/><classpathentry kind="lib" path="/x/a.jar"/></classpath>',
};

function projectFor(name: string) {
  return project({
    "src/main/java/A.java": "class A {}",
    ...(name.endsWith(".toml") && { "build.gradle": GRADLE }),
  });
}

test.each(Object.keys(SAMPLES))("a damaged %s leaves the sources usable", (name) => {
  const p = projectFor(name);
  const sample = SAMPLES[name];
  const insertion = fc.string({
    unit: fc.constantFrom(..."{}[]()<>\"'$\\/*&;:,=\n\0 .".split("")),
    maxLength: 3,
  });
  const edits = fc.array(fc.tuple(fc.nat(sample.length), fc.nat(6), insertion), {
    minLength: 1,
    maxLength: 3,
  });
  const check = (changes: [number, number, string][]) => {
    p.write({
      [name]: changes.reduce(
        (text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut),
        sample,
      ),
    });
    p.workspace.reload();
    p.jars("src/test/java/T.java");
    p.jars("src/main/java/A.java");
    expect(p.find("src/main/java/A.java", "A")).toBe("src/main/java/A.java");
  };
  fc.assert(fc.property(edits, check), { seed: 7, numRuns: 100 });
});

test.each([
  ["pom.xml", "<a>".repeat(100_000)],
  ["build.gradle", "a{".repeat(100_000)],
  ["build.gradle", `x = ${"'a' + ".repeat(50_000)}`],
  ["build.gradle", `sourceCompatibility = ${"(".repeat(100_000)}`],
])("a %s nested beyond reason leaves the sources usable (%#)", (name, text) => {
  const p = projectFor(name);
  p.write({ [name]: text });
  expect(p.find("src/main/java/A.java", "A")).toBe("src/main/java/A.java");
});
