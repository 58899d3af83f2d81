// Asks a server for actions all over a project, applies each, and has javac judge the result.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { ServerCapabilities } from "vscode-languageserver/node";
import type { Jdk } from "../support/jdk.ts";
import { Client } from "./client.ts";
import { readCorpus } from "./corpus.ts";
import { type Family, isOfKind } from "./families.ts";
import type { HouseStyle } from "./house-styles.ts";
import { Judge } from "./judge.ts";
import { Project, type Site } from "./project.ts";
import { Report, type ReportOptions } from "./report.ts";
import type { Server } from "./servers.ts";
import { isServed, trySite, whyNotServed } from "./trial.ts";

export interface SweepOptions extends ReportOptions {
  readonly jdk: Jdk;
  server(scratch: string): Server;
  readonly corpus: string;
  readonly style: HouseStyle;
  /** The corpus has the style already, and is not rewritten. */
  readonly asIs?: boolean;
  /** Whether the editor answers `workspace/configuration` with the files' indentation. */
  readonly editorTells?: boolean;
  readonly families: readonly Family[];
  /** Leaves out the families whose kinds the server does not advertise. */
  readonly advertisedOnly?: boolean;
  readonly sitesPerFamily: number;
  readonly seed: string;
  readonly explainsRefusals?: boolean;
}

export async function sweep(options: SweepOptions): Promise<Report> {
  const { jdk, style } = options;
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "dovetail-sweep-")));
  const judge = new Judge(jdk);
  let client: Client | undefined;
  try {
    const server = options.server(scratch);
    const project = new Project(scratch, style, judge);
    await project.layOut(readCorpus(options.corpus, jdk, scratch), options.asIs ?? false);
    const indentation = {
      "java.format.tabSize": style.width,
      "java.format.insertSpaces": style.unit !== "\t",
    };
    const configuration = options.editorTells ? indentation : {};
    client = new Client({ server, jdk, root: project.root, scratch, configuration });
    return await trySites(client, project, options);
  } finally {
    client?.stop();
    judge.stop();
    fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function trySites(client: Client, project: Project, options: SweepOptions): Promise<Report> {
  const picks = pickSites(await project.shuffledSites(options.seed), options);
  if (picks.length === 0) throw new Error("The corpus has no site for these families");
  const capabilities = await client.initialize(picks[0].site.file);
  const families = options.families.filter(
    (each) => !options.advertisedOnly || advertises(capabilities, each),
  );
  const report = new Report(project, families, options);
  let open: string | undefined;
  for (const { family, site } of picks.filter((pick) => families.includes(pick.family))) {
    if (site.file !== open) {
      if (open) await client.close(open);
      open = site.file;
      await client.open(open, project.textOf(open));
    }
    const trial = await trySite(client, project, family, site);
    report.add(trial);
    if (options.explainsRefusals && !isServed(trial)) {
      report.addRefusal(trial, await whyNotServed(client, project, trial));
    }
  }
  return report;
}

/** The first sites of each family, file by file. */
function pickSites(sites: readonly Site[], options: SweepOptions): { family: Family; site: Site }[] {
  const picks = options.families.flatMap((family) => {
    const fitting = sites.filter((site) => family.places.includes(site.kind));
    return fitting.slice(0, options.sitesPerFamily).map((site) => ({ family, site }));
  });
  return picks.sort((a, b) => a.site.file.localeCompare(b.site.file));
}

function advertises({ codeActionProvider, renameProvider }: ServerCapabilities, family: Family): boolean {
  if (family.kind === "rename") return Boolean(renameProvider);
  const kinds = typeof codeActionProvider === "object" ? (codeActionProvider.codeActionKinds ?? []) : [];
  return kinds.some((kind) => isOfKind(kind, family));
}
