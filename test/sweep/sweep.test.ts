import { execFileSync } from "node:child_process";
import path from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../support/temp.ts";
import { needJdk } from "../support/tools.ts";
import { FAMILIES } from "./families.ts";
import { HOUSE_STYLES } from "./house-styles.ts";
import { dovetail } from "./servers.ts";
import { sweep } from "./sweep.ts";

test("a small sweep of every family that the server advertises finds no fault", async () => {
  const jdk = needJdk();
  const dist = tempFolder();
  execFileSync(process.execPath, [path.join(import.meta.dirname, "../../scripts/build.mjs"), dist]);
  const report = await sweep({
    jdk,
    server: () => dovetail(path.join(dist, "dovetail.cjs")),
    corpus: "programs",
    style: HOUSE_STYLES["spaces3-crlf"],
    families: FAMILIES,
    advertisedOnly: true,
    sitesPerFamily: 4,
    seed: "1",
  });
  expect(report.faults).toEqual([]);
  expect(report.total.served, report.toString()).toBeGreaterThan(report.total.sites / 2);
});
