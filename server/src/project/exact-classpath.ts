import { BuildToolError } from "./builds/build.ts";
import { askBuildTool, type AskOptions } from "./builds/exact/ask-build-tool.ts";
import { remember } from "./builds/exact/remembered.ts";
import { isInside } from "./uri.ts";
import type { Workspace } from "./workspace.ts";

/**
 * Asks each Maven and Gradle build of the workspace for its classpath, and remembers the answers.
 * Returns a line for each build; throws a {@link BuildToolError}.
 */
export async function importClasspath(workspace: Workspace, options: AskOptions = {}): Promise<string> {
  workspace.refresh();
  const builds = workspace
    .current()
    .layout.allBuilds()
    .filter(({ tool }) => tool === "maven" || tool === "gradle");
  if (builds.length === 0) {
    throw new BuildToolError(
      "There is no Maven or Gradle build here. Name the jars in `dovetail.classpath`.",
    );
  }
  // A build inside another's folder is mostly a sample or a test's fixture.
  const outermost = builds.filter(
    (build) => !builds.some((other) => other !== build && isInside(build.root, other.root)),
  );
  const lines: string[] = [];
  for (const build of outermost) {
    const classpaths = await askBuildTool(build, options);
    try {
      remember(build, classpaths);
    } catch (error) {
      const advice = "Set XDG_CACHE_HOME to a folder that can be written.";
      throw new BuildToolError(`Cannot keep the classpath: ${(error as Error).message}. ${advice}`);
    }
    workspace.reload();
    lines.push(
      `${build.root}: remembered ${new Set(Object.values(classpaths).flat()).size} classpath entries`,
    );
  }
  return lines.join("\n");
}
