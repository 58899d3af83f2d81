import fs from "node:fs";
import { generatedDocs } from "./generated-docs.ts";

for (const [file, text] of Object.entries(generatedDocs())) {
  fs.writeFileSync(new URL(`../${file}`, import.meta.url), text);
}
