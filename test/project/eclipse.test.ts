import { expect, test } from "vitest";
import { inMavenRepository, project } from "./project.ts";

test("an Eclipse project has its roots, libraries, level, encoding and required projects", () => {
  const p = project({
    "app/.classpath": `<classpath>
      <classpathentry kind="src" path="src"/>
      <classpathentry kind="src" path="checks"><attributes><attribute name="test" value="true"/></attributes></classpathentry>
      <classpathentry kind="src" path="/Shared Code"/>
      <classpathentry kind="con" path="org.eclipse.jdt.launching.JRE_CONTAINER/a.StandardVMType/JavaSE-1.8"/>
      <classpathentry kind="con" path="org.eclipse.jdt.junit.JUNIT_CONTAINER/4"/>
      <classpathentry kind="lib" path="jars/a.jar"/>
    </classpath>`,
    "app/.settings/org.eclipse.core.resources.prefs": "encoding/<project>=Cp1252\r\n",
    "app/src/A.java": "class A {}",
    "shared/.project": "<projectDescription><name>Shared Code</name></projectDescription>",
    "shared/.classpath": `<classpath><classpathentry kind="src" path=""/>
      <classpathentry kind="lib" path="b.jar" exported="true"/><classpathentry kind="lib" path="c.jar"/></classpath>`,
    "shared/p/B.java": "package p; class B {}",
    ...inMavenRepository("junit:junit:4.12"),
  });
  expect(p.setOf("app/src/A.java").languageLevel).toBe(8);
  expect(p.setOf("app/checks/T.java").isTest).toBe(true);
  expect(p.find("app/src/A.java", "p.B")).toBe("shared/p/B.java");
  expect(p.find("shared/p/B.java", "A")).toBeUndefined();
  expect(p.jars("app/src/A.java")).toEqual(["junit-4.12", "a", "b"]);
  expect(p.workspace.encodingOf(p.uri("app/src/A.java")).charset).toBe("windows-1252");
});
