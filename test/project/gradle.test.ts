import { describe, expect, test } from "vitest";
import { dependencies, inGradleCache, inMavenRepository, project } from "./project.ts";

const MAIN = "src/main/java/A.java";
const TEST = "src/test/java/ATest.java";
const cached = (...all: string[]) => Object.assign({}, ...all.map((each) => inGradleCache(each)));

describe("a Gradle build", () => {
  test("shows a project's `api` dependencies to its consumers, and not its `implementation`", () => {
    const p = project({
      "settings.gradle":
        "include 'app',\n  ':libs:order-core' // include 'no'\ninclude('base', 'hidden')\nproject(':base').projectDir = file('b')",
      "build.gradle":
        "subprojects { sourceCompatibility = '11' }\nproject(':app') { dependencies { implementation projects.libs.orderCore } }",
      "libs/order-core/build.gradle.kts":
        'dependencies {\n api(project(":base"))\n implementation(project(":hidden"))\n}',
    });
    expect(p.setOf(`app/${MAIN}`).languageLevel).toBe(11);
    const seen = ["libs/order-core", "b", "hidden"].map((folder) =>
      p.sees(`app/${MAIN}`, `${folder}/${MAIN}`),
    );
    expect(seen).toEqual([true, true, false]);
    expect(p.sees(`b/${MAIN}`, `app/${MAIN}`)).toBe(false);
    expect([p.sees(`app/${TEST}`, `app/${MAIN}`), p.sees(`app/${MAIN}`, `app/${TEST}`)]).toEqual([
      true,
      false,
    ]);
  });

  test.each([
    ["dependencies { implementation 'g:a:1' }"],
    ['dependencies {\r\n  implementation("g:a:1") {\r\n because("x") }\r\n}'],
    ["dependencies { compile group: 'g', name: 'a', version: '1' }"],
    ['dependencies { api(group = "g", name = "a", version = "1") }'],
    ["ext { v = '1' }\ndependencies { implementation \"g:a:$v\" }"],
    ["ext.versions = [a: '1',\n b: '2']\ndependencies { implementation \"g:a:${versions.a}\" }"],
    ['val v = "1"\ndependencies { implementation("g:a:" + v) }'],
    ['extra["v"] = "1"\ndependencies { implementation("g:a:${property("v")}") }'],
    ['val fromFile: String by project\ndependencies { "implementation"("g:a:$fromFile") }'],
    ["dependencies { /* api 'g:b:1' */ implementation libs.my.a }"],
    ["dependencies { implementation(libs.bundles.all) }"],
    [
      "buildscript { dependencies { classpath 'g:b:1' } }\ndependencies { implementation 'g:a:[1,2)', 'g:a:1' }",
    ],
  ])("reads %j", (script) => {
    const p = project({
      "build.gradle": script,
      "gradle.properties": "fromFile = 1",
      "gradle/libs.versions.toml":
        '[versions]\na = "1"\n[libraries]\nmy-a = { module = "g:a", version.ref = "a" }\n[bundles]\nall = ["my-a"]',
      ...cached("g:a:1", "g:a:2", "g:b:1"),
    });
    expect(p.jars(MAIN)).toEqual(["a-1"]);
  });

  test("takes the newest version in a conflict, and follows platforms and exclusions", () => {
    const p = project({
      "build.gradle.kts": `dependencies {
        implementation(platform("g:bom:1"))
        implementation("g:log:1.9")
        implementation("g:web") { exclude(group = "g", module = "unwanted") }
        testImplementation("g:unit:1")
      }`,
      ...inGradleCache("g:bom:1", `<dependencyManagement>${dependencies("g:web:3")}</dependencyManagement>`),
      ...inGradleCache("g:web:3", dependencies("g:log:1.10", "g:unwanted:1")),
      ...inMavenRepository("g:unit:1"),
      ...cached("g:web:4", "g:log:1.10", "g:unwanted:1"),
    });
    expect(p.jars(MAIN)).toEqual(["log-1.10", "web-3"]);
    expect(p.jars(TEST)).toContain("unit-1");
  });

  test.each([
    ["java { toolchain { languageVersion = JavaLanguageVersion.of(11) } }", 11],
    ["java.toolchain.languageVersion.set(JavaLanguageVersion.of(11))", 11],
    ["java {\n sourceCompatibility = JavaVersion.VERSION_1_8\n}", 8],
    ["sourceCompatibility = targetCompatibility = 1.8", 8],
    ["sourceCompatibility = 17\ntasks.withType<JavaCompile>().configureEach { options.release.set(9) }", 9],
    ['plugins { id("our.conventions") }', 14],
    ['apply from: "$rootDir/gradle/java.gradle"', 15],
  ])("finds the level in %j", (script, level) => {
    const p = project({
      "build.gradle": script,
      "buildSrc/src/main/kotlin/our.conventions.gradle.kts":
        "java { sourceCompatibility = JavaVersion.VERSION_14 }",
      "gradle/java.gradle": "apply from: 'gradle/java.gradle'\nsourceCompatibility = 15",
    });
    expect(p.setOf(MAIN).languageLevel).toBe(level);
  });

  test("has custom source sets and generated roots", () => {
    const p = project({
      "build.gradle": "sourceSets {\n main { java { srcDirs = ['code'] } }\n test.java.srcDir 'checks'\n}",
      "src/integrationTest/java/I.java": "class I {}",
      "build/generated/sources/annotationProcessor/java/main/p/G.java": "package p; class G {}",
    });
    expect(p.roots("code/A.java")).toEqual(["code", "build/generated/sources/annotationProcessor/java/main"]);
    expect(p.roots(TEST)).toEqual(["src/test/java", "checks"]);
    expect(p.setOf("src/integrationTest/java/I.java").isTest).toBe(true);
    expect(p.sees("src/integrationTest/java/I.java", "code/A.java")).toBe(true);
  });

  test("with a computed dependency says so, and hides no project from it", () => {
    const p = project({
      "settings.gradle": "['a', 'b'].each { include it }",
      "a/build.gradle": "dependencies { implementation pick() }",
      "b/build.gradle": "",
      [`a/${MAIN}`]: "class A {}",
    });
    expect(p.sees(`a/${MAIN}`, `b/${MAIN}`)).toBe(true);
    expect(p.doctor()).toMatch(/without running Gradle: implementation pick\(\)\n.*dovetail classpath/);
  });
});
