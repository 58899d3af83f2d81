// `npm run sweep`
import { parseArgs } from "node:util";
import { newestJdk } from "../support/jdk.ts";
import { FAMILIES, type Family } from "./families.ts";
import { HOUSE_STYLES } from "./house-styles.ts";
import { dovetail, peer } from "./servers.ts";
import { sweep, type SweepOptions } from "./sweep.ts";

const USAGE = `Usage: npm run sweep -- [OPTIONS]     (after npm run build)

--corpus NAME     programs (default), jopt, jline, jdk:MODULE/FOLDER of src.zip, or a source root that
                  compiles with the JDK alone
--style NAME      ${Object.keys(HOUSE_STYLES).join(", ")}: the corpus is rewritten in it first
--as-is           leave the files alone; --style then says what they use
--editor WHICH    silent (default) answers null to workspace/configuration; tells answers the indentation
--only A,B        these families, or those whose names begin so
--sites N         sites for each family (20)
--seed N          which sample (1)
--faults FOLDER   save each faulty edit as a diff
--diffs FOLDER    save every edit as a diff
--refusals        list why sites were not served, grouped by reason
--peer            judge Eclipse's jdt.ls instead, installing it from npm

Exits with 0 if there is no fault and every family serves its floor of sites.`;

function readOptions(): SweepOptions {
  const { values } = parseArgs({
    options: {
      corpus: { type: "string", default: "programs" },
      style: { type: "string", default: "spaces4" },
      "as-is": { type: "boolean" },
      editor: { type: "string", default: "silent" },
      only: { type: "string", default: "" },
      sites: { type: "string", default: "20" },
      seed: { type: "string", default: "1" },
      faults: { type: "string" },
      diffs: { type: "string" },
      refusals: { type: "boolean" },
      peer: { type: "boolean" },
      help: { type: "boolean" },
    },
  });
  const style = HOUSE_STYLES[values.style];
  const isValid = style && ["silent", "tells"].includes(values.editor) && /^[1-9]\d*$/.test(values.sites);
  if (values.help || !isValid) throw new Error(USAGE);
  const jdk = newestJdk();
  if (!jdk) throw new Error("No JDK was found: set JAVA_HOME");
  return {
    jdk,
    server: (scratch) => (values.peer ? peer(jdk, scratch) : dovetail()),
    corpus: values.corpus,
    style,
    asIs: values["as-is"],
    editorTells: values.editor === "tells",
    families: familiesNamed(values.only.split(",")),
    sitesPerFamily: Number(values.sites),
    seed: values.seed,
    faultsFolder: values.faults,
    diffsFolder: values.diffs,
    explainsRefusals: values.refusals,
  };
}

function familiesNamed(beginnings: readonly string[]): Family[] {
  const names = FAMILIES.map(({ name }) => name);
  if (!beginnings.every((beginning) => names.some((name) => name.startsWith(beginning)))) {
    throw new Error(`--only takes ${names.join(", ")}`);
  }
  return FAMILIES.filter(({ name }) => beginnings.some((beginning) => name.startsWith(beginning)));
}

try {
  const report = await sweep(readOptions());
  console.log(report.toString());
  process.exitCode = report.isAccepted ? 0 : 1;
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
