// Packs the VS Code extension, with the server from dist/ inside. A .vsix is a zip with two files of XML.
// Usage: tsx scripts/build-vsix.ts [FILE]
import fs from "node:fs";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { ZipFile } from "yazl";
import { manifest } from "../client/vscode/src/manifest.ts";
import { noticesOf } from "./notices.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const output = path.resolve(process.argv[2] ?? path.join(root, "dovetail.vsix"));
const extension = manifest();

const CONTENT_TYPES = {
  vsixmanifest: "text/xml",
  json: "application/json",
  cjs: "application/javascript",
  wasm: "application/wasm",
  md: "text/markdown",
  txt: "text/plain",
};

const escaped = (text: string): string =>
  text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

const contentTypes = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
${Object.entries(CONTENT_TYPES)
  .map(([ending, type]) => `  <Default Extension=".${ending}" ContentType="${type}"/>`)
  .join("\n")}
</Types>
`;

const packageManifest = `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${extension.name}" Version="${extension.version}" Publisher="${extension.publisher}"/>
    <DisplayName>${escaped(extension.displayName)}</DisplayName>
    <Description xml:space="preserve">${escaped(extension.description)}</Description>
    <Properties><Property Id="Microsoft.VisualStudio.Code.Engine" Value="${extension.engines.vscode}"/></Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true"/>
  </Assets>
</PackageManifest>
`;

const bundle = await build({
  absWorkingDir: root,
  entryPoints: ["client/vscode/src/extension.ts"],
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  minify: true,
  legalComments: "none",
  logLevel: "warning",
  metafile: true,
  write: false,
});

const zip = new ZipFile();
const add = (name: string, text: string): void => zip.addBuffer(Buffer.from(text), name);
add("[Content_Types].xml", contentTypes);
add("extension.vsixmanifest", packageManifest);
add("extension/package.json", JSON.stringify(extension, null, 2));
add("extension/extension.cjs", bundle.outputFiles[0].text);
add("extension/THIRD-PARTY-NOTICES.txt", noticesOf([bundle]));
zip.addFile(path.join(root, "client/vscode/README.md"), "extension/README.md");
zip.addFile(path.join(root, "LICENSE"), "extension/LICENSE.txt");
const dist = path.join(root, "dist");
for (const name of fs.readdirSync(dist, { recursive: true, encoding: "utf8" })) {
  const file = path.join(dist, name);
  if (fs.statSync(file).isFile()) zip.addFile(file, `extension/server/${name.replaceAll("\\", "/")}`);
}
zip.end();
await pipeline(zip.outputStream, fs.createWriteStream(output));
console.log(`Install it with: code --install-extension ${path.relative(process.cwd(), output)}`);
