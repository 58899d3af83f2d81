import { describe, expect, test } from "vitest";
import { writeFiles } from "../support/temp.ts";
import { coordinates, dependencies, inMavenRepository, pom, project } from "./project.ts";

const MAIN = "src/main/java/A.java";
const TEST = "src/test/java/ATest.java";
const parent = (notation: string) => `<parent>${coordinates(notation)}</parent>`;
const managed = (...all: string[]) => `<dependencyManagement>${dependencies(...all)}</dependencyManagement>`;
const release = (level: number | string) =>
  `<properties><maven.compiler.release>${level}</maven.compiler.release></properties>`;

describe("a Maven build", () => {
  test("keeps modules apart, and tests apart from main code", () => {
    const module = (name: string, more = "") =>
      `<project>${parent("g:top:1")}<artifactId>${name}</artifactId>${more}</project>`;
    const p = project({
      "pom.xml": pom(
        "g:top:1",
        `${release(11)}<modules><module>core</module><module>api</module><module>app</module><module>other</module></modules>`,
      ),
      "core/pom.xml": module("core"),
      "api/pom.xml": module("api", dependencies("${project.groupId}:core:${project.version}")),
      "app/pom.xml": module(
        "app",
        dependencies("g:api:1", "g:core:1 <type>test-jar</type><scope>test</scope>"),
      ),
      "other/pom.xml": module("other"),
      "core/src/main/java/p/Core.java": "package p; class Core {}",
      "core/src/test/java/p/Fixture.java": "package p; class Fixture { Core c; }",
      "core/src/test/resources/Broken.java": "Core {{{",
      "core/target/classes/Copy.java": "class Copy { Core c; }",
      [`app/${MAIN}`]: "class A { p.Core c; }",
      [`other/${MAIN}`]: "class A { Core c; }",
    });
    expect(p.setOf(`app/${MAIN}`).languageLevel).toBe(11);
    expect(p.find(`app/${MAIN}`, "p.Core")).toBe("core/src/main/java/p/Core.java");
    expect(p.find(`app/${MAIN}`, "p.Fixture")).toBeUndefined();
    expect(p.find(`app/${TEST}`, "p.Fixture")).toBe("core/src/test/java/p/Fixture.java");
    expect(p.find(`other/${MAIN}`, "p.Core")).toBeUndefined();
    expect(p.mentioning("Core", "core/src/main/java/p/Core.java")).toEqual([
      `app/${MAIN}`,
      "core/src/main/java/p/Core.java",
      "core/src/test/java/p/Fixture.java",
    ]);
  });

  test("sees the sources of a separate project in the workspace", () => {
    const p = project({
      "a/pom.xml": pom("g:a:1", dependencies("g:b:1")),
      "b/pom.xml": pom("g:b:1"),
      "b/src/main/java/B.java": "class B {}",
    });
    expect(p.find(`a/${MAIN}`, "B")).toBe("b/src/main/java/B.java");
  });

  test("follows scopes, exclusions and optional dependencies, and the nearest version wins", () => {
    const exclusion = `<exclusions><exclusion>${coordinates("g:unwanted")}</exclusion></exclusions>`;
    const p = project({
      "pom.xml": pom(
        "g:app:1",
        dependencies(`g:web:1 ${exclusion}`, "g:log:[1,3)", "g:unit:1 <scope>test</scope>"),
      ),
      ...inMavenRepository(
        "g:web:1",
        dependencies(
          "g:log:3",
          "g:io:1",
          "g:extra:1 <optional>true</optional>",
          "g:driver:1 <scope>runtime</scope>",
        ),
      ),
      ...inMavenRepository("g:io:1", dependencies("g:unwanted:1", "g:web:1")),
      ...Object.assign(
        {},
        ...["log:1", "log:2", "log:3", "extra:1", "driver:1", "unit:1", "unwanted:1"].map((it) =>
          inMavenRepository(`g:${it}`),
        ),
      ),
    });
    expect(p.jars(MAIN)).toEqual(["web-1", "log-2", "io-1"]);
    expect(p.jars(TEST)).toEqual(["web-1", "log-2", "unit-1", "io-1", "driver-1"]);
  });

  test("takes versions from parents and BOMs, with the child's properties", () => {
    const bom = "g:bom:1 <type>pom</type><scope>import</scope>";
    const p = project({
      "pom.xml": pom(
        "g:app:1",
        `${parent("g:base:1")}<properties><v>2</v></properties>${dependencies("g:a", "g:b")}`,
      ),
      ...inMavenRepository("g:base:1", `<properties><v>1</v></properties>${managed("g:a:${v}", bom)}`),
      ...inMavenRepository("g:bom:1", managed("g:a:9", "g:b:5", "g:c:7", bom)),
      ...inMavenRepository("g:a:2", dependencies("g:c:1")),
      ...inMavenRepository("g:b:5"),
      ...inMavenRepository("g:c:7"),
    });
    expect(p.jars(MAIN)).toEqual(["a-2", "b-5", "c-7"]);
  });

  test.each([
    ["<activeByDefault>true</activeByDefault>", 11],
    ["<jdk>[9,)</jdk>", 11],
    ["<jdk>1.8</jdk>", 8],
    ["<property><name>!skip</name></property>", 11],
    ["<property><name>ci</name></property>", 8],
    ["<file><exists>pom.xml</exists></file>", 11],
  ])("a profile with %s gives level %i", (activation, level) => {
    const profile = `<profiles><profile><activation>${activation}</activation>${release(11)}</profile></profiles>`;
    expect(project({ "pom.xml": pom("g:a:1", profile) }).setOf(MAIN).languageLevel).toBe(level);
  });

  test("has custom, added and generated roots", () => {
    const helper = `<plugin><artifactId>build-helper-maven-plugin</artifactId><executions><execution>
      <goals><goal>add-source</goal></goals><configuration><sources><source>\${basedir}/more</source></sources></configuration>
      </execution></executions></plugin>`;
    const compiler =
      "<plugin><artifactId>maven-compiler-plugin</artifactId><configuration><source> 1.8 </source></configuration></plugin>";
    const p = project({
      "pom.xml": pom(
        "g:a:1",
        `<build><sourceDirectory>code\\java</sourceDirectory><plugins>${helper}${compiler}</plugins></build>`,
      ),
      "target/generated-sources/openapi/src/main/java/p/Api.java": "package p; class Api {}",
    });
    expect(p.roots("code/java/A.java")).toEqual([
      "code/java",
      "more",
      "target/generated-sources/openapi/src/main/java",
    ]);
    expect(p.setOf("code/java/A.java").languageLevel).toBe(8);
  });

  test("is read again when its POM changes or a missing jar arrives", () => {
    const p = project({
      "pom.xml": pom("g:a:1", release(11) + dependencies("g:lib:1")),
      [MAIN]: "class A {}",
    });
    expect(p.doctor()).toContain("Not found: g:lib:1");
    writeFiles(`${p.home}/..`, inMavenRepository("g:lib:1"));
    expect(p.doctor()).toContain("No problems found");
    p.write({ "pom.xml": pom("g:a:1", release(9)) });
    expect(p.setOf(MAIN).languageLevel).toBe(9);
  });

  test.each([
    ["UTF-16", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["Latin-1", (text: string) => Buffer.from(text, "latin1")],
    ["UTF-8 with a mark and a blank line", (text: string) => `\ufeff\r\n${text}`],
  ])("may be saved as %s", (_, save) => {
    const text = `<?xml version="1.0"?>\r\n${pom("g:a:1", `<name>Jos\xe9 &oslash;</name>${release(11)}`)}`;
    expect(project({ "pom.xml": save(text) }).setOf(MAIN).languageLevel).toBe(11);
  });
});

describe("a bad POM", () => {
  const doctor = (files: Record<string, string>) => project({ [MAIN]: "class A {}", ...files }).doctor();

  test("with a cycle of parents is reported", () => {
    const to = (name: string, place: string) =>
      `<parent>${coordinates(`g:${name}:1`)}<relativePath>${place}</relativePath></parent>`;
    expect(
      doctor({ "pom.xml": pom("g:a:1", to("b", "b")), "b/pom.xml": pom("g:b:1", to("a", "..")) }),
    ).toContain("is its own ancestor");
  });

  test("that is not XML is reported, and the sources are still found", () => {
    expect(doctor({ "pom.xml": "<project><a></project>" })).toMatch(
      /root {2}src.main.java[^]*not well-formed XML/,
    );
  });

  test("has no entity expanded", () => {
    const entities = `<!DOCTYPE project [<!ENTITY e SYSTEM "level.txt"><!ENTITY f "11">]>`;
    const p = project({ "pom.xml": entities + pom("g:a:1", release("&e;&f;")), "level.txt": "11" });
    expect(p.setOf(MAIN).languageLevel).toBe(8);
  });

  test("may list itself as a module, and have properties that are circular or explode", () => {
    const doubling = Array.from({ length: 45 }, (_, i) => `<p${i}>\${p${i + 1}}\${p${i + 1}}</p${i}>`).join(
      "",
    );
    const content = `<modules><module>.</module></modules><properties><c>\${c}</c>${doubling}</properties>`;
    expect(doctor({ "pom.xml": pom("g:a:1", content + dependencies("g:x:${c}", "g:y:${p0}")) })).toContain(
      "Not found: g:x:${c}",
    );
  });
});
