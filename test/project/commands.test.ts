import { expect, test } from "vitest";
import { dovetail } from "../support/cli.ts";
import { TestClient } from "../support/lsp-client.ts";
import { tempFolder } from "../support/temp.ts";
import { dependencies, pom } from "./project.ts";

const FILES = {
  "pom.xml": pom("g:shop:1", dependencies("no.such:lib:1")),
  "src/main/java/A.java": "class A {}",
};

test("`dovetail doctor` prints the report as text or JSON", async () => {
  const folder = tempFolder(FILES);
  const { code, stdout } = await dovetail(folder, "doctor");
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /shop \(main\): Maven, Java 8, 1 file[^]*Not found: no.such:lib:1\n.*Build the project/,
  );
  expect(JSON.parse((await dovetail(folder, "doctor", "--json")).stdout).sourceSets[0].files).toBe(1);
});

test("`dovetail classpath` refuses where there is no build", async () => {
  const { code, stderr } = await dovetail(tempFolder({ "A.java": "" }), "classpath");
  expect([code, stderr]).toEqual([1, expect.stringContaining("no Maven or Gradle build")]);
});

test("an editor has both as commands", async () => {
  const client = await TestClient.start({ folders: [tempFolder({ "A.java": "class A {}" })] });
  const execute = (command: string) => client.request("workspace/executeCommand", { command });
  expect(await execute("dovetail.doctor")).toContain("no build file");
  await expect(execute("dovetail.classpath")).rejects.toThrow("no Maven or Gradle build");
});
