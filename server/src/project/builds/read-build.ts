import type { Build, BuildContext } from "./build.ts";
import { readEclipseBuild } from "./eclipse.ts";
import { withExactClasspath } from "./exact/remembered.ts";
import { readGradleBuild } from "./gradle/gradle.ts";
import { readMavenBuild } from "./maven/maven.ts";

type Reader = (folder: string, context: BuildContext) => Build;

const readMaven: Reader = (folder, context) => withExactClasspath(readMavenBuild(folder, context), context);
const readGradle: Reader = (folder, context) => withExactClasspath(readGradleBuild(folder, context), context);

/** By the file that marks a build, in order of preference. */
export const BUILD_READERS: ReadonlyMap<string, Reader> = new Map([
  ["pom.xml", readMaven],
  ["settings.gradle", readGradle],
  ["settings.gradle.kts", readGradle],
  ["build.gradle", readGradle],
  ["build.gradle.kts", readGradle],
  [".classpath", readEclipseBuild],
]);
