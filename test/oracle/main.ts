// `npm run oracle`: compares the model with javac.
import { parseArgs } from "node:util";
import { newestJdk } from "../support/jdk.ts";
import { type Answers, askJavac } from "./answers.ts";
import { compareWithModel } from "./oracle.ts";
import { listUnknown, listWrong, meetsTargets, placeOf, summaryOf } from "./report.ts";
import { findSources } from "./sources.ts";

const USAGE = `Usage: npm run oracle -- SOURCE_ROOT [CLASSPATH] [OPTIONS]

SOURCE_ROOT      a folder, several joined as in a classpath, or jdk:MODULE/FOLDER of the JDK's src.zip
--only A,B       compare only these folders or packages, with those below them
--file REGEX     compare only the files whose path matches
--unknown        list the unknown answers, grouped by reason
--unanswered     list the sites for which javac has no answer
--limit N        groups of sites to list (40)
--all            list every site
--skip-broken    leave out the files in which javac finds errors
--jdk HOME       the JDK for javac and for the model (the newest)

Exits with 1 if under 99.5% of declarations or of types agree, or over 0.02% are wrong.`;

function main(): number {
  const { values: options, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: { type: "string" },
      file: { type: "string", default: "" },
      unknown: { type: "boolean" },
      unanswered: { type: "boolean" },
      limit: { type: "string", default: "40" },
      all: { type: "boolean" },
      "skip-broken": { type: "boolean" },
      jdk: { type: "string" },
    },
  });
  const [root, classpath] = positionals;
  const limit = options.all ? Infinity : Number(options.limit);
  if (!root || positionals.length > 2 || !(limit >= 0)) throw new Error(USAGE);
  const jdkHome = options.jdk ?? newestJdk()?.home;
  if (!jdkHome) throw new Error("No JDK was found: set JAVA_HOME");

  const sources = findSources({ jdkHome, root, classpath, only: options.only?.split(",") });
  const answers = askJavac(sources);
  const broken = brokenFiles(answers, options["skip-broken"] ?? false);
  const filter = new RegExp(options.file);
  const files = sources.files.filter((file) => filter.test(file) && !broken.has(file));
  const started = performance.now();
  const comparison = compareWithModel(sources, answers, files);
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  const lines = [
    ...(options.unanswered ? comparison.unanswered.map(placeOf) : []),
    ...(options.unknown ? listUnknown(comparison, limit) : []),
    ...listWrong(comparison, limit),
    `${files.length} files in ${seconds} s${broken.size > 0 ? `; ${broken.size} do not compile and are left out` : ""}`,
    ...summaryOf(comparison),
  ];
  console.log(lines.join("\n"));
  return meetsTargets(comparison) ? 0 : 1;
}

function brokenFiles({ errors }: Answers, areAllowed: boolean): Set<string> {
  if (errors.length === 0 || areAllowed) return new Set(errors.map(({ file }) => file));
  const first = errors.slice(0, 20).map(({ file, line, message }) => `${file}:${line}: ${message}`);
  throw new Error([...first, `javac finds ${errors.length} errors (see --skip-broken)`].join("\n"));
}

try {
  process.exitCode = main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
