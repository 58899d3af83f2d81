// What a user does in VS Code's window. Each step waits for what it needs, and never for a fixed time.
import fs from "node:fs";
import path from "node:path";
import type { Locator, Page } from "playwright-core";

/** Far beyond what any step takes, for a machine that is busy with other tests. */
export const LIMIT_MS = 90_000;
/** How long an attempt that can safely be repeated may take to show its effect. */
const ATTEMPT_MS = 5000;

export class Workbench {
  constructor(
    readonly page: Page,
    readonly project: string,
  ) {
    page.setDefaultTimeout(LIMIT_MS);
  }

  status(text: string | RegExp): Locator {
    return this.page.locator(".statusbar-item", { hasText: text });
  }

  notification(text: string): Locator {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  choice(text: string | RegExp): Locator {
    return this.page.locator(".quick-input-list .monaco-list-row:visible", { hasText: text }).first();
  }

  menuItem(text: string | RegExp): Locator {
    return this.page.locator(".action-widget .monaco-list-row.action", { hasText: text }).first();
  }

  editorText(text: string | RegExp): Locator {
    return this.page.locator(".part.editor .view-line", { hasText: text }).first();
  }

  /** A key that is pressed while VS Code starts, or before the server is up, is lost. */
  async repeatUntil(effect: Locator, attempt: () => Promise<void>) {
    const end = Date.now() + LIMIT_MS;
    for (let timeout = ATTEMPT_MS; ; timeout *= 1.5) {
      try {
        await attempt();
        return await effect.waitFor({ timeout });
      } catch (error) {
        if (Date.now() > end) throw error;
        await this.page.keyboard.press("Escape");
      }
    }
  }

  async run(command: string) {
    await this.#quickOpen(`>${command}`, command);
  }

  async hasCommand(command: string) {
    // A command that is always there shows when the list has caught up with the typing.
    await this.#search(">Show All Commands", "Show All Commands");
    await this.page.locator(".quick-input-box input").fill(`>${command}`);
    await this.choice("Show All Commands").waitFor({ state: "hidden" });
    const isListed = await this.choice(command).isVisible();
    await this.page.keyboard.press("Escape");
    return isListed;
  }

  async open(file: string) {
    await this.#quickOpen(path.join(this.project, file), path.basename(file));
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${path.basename(file)}"]`).waitFor();
  }

  /** Opens the file and selects the first place that has the text, with the cursor at its start. */
  async select(file: string, text: string) {
    const source = fs.readFileSync(path.join(this.project, file), "utf8");
    const lines = source.slice(0, source.indexOf(text) + text.length).split("\n");
    await this.open(file);
    await this.#quickOpen(`:${lines.length}:${lines.at(-1)!.length + 1}`, `Go to line ${lines.length}`);
    await this.page.locator(".monaco-editor.focused").waitFor();
    for (let count = 0; count < text.length; count++) await this.page.keyboard.press("Shift+ArrowLeft");
    await this.status(`(${text.length} selected)`).waitFor();
  }

  async showMenuWith(title: string) {
    await this.repeatUntil(this.menuItem(title), () =>
      title.startsWith("Generate")
        ? this.run("Source Action...")
        : this.page.keyboard.press("Control+Shift+R"),
    );
  }

  async take(title: string) {
    await this.showMenuWith(title);
    // A layer over the menu blocks clicks until the mouse has moved.
    await this.menuItem(title).hover({ force: true, timeout: LIMIT_MS / 3 });
    await this.menuItem(title).click({ timeout: LIMIT_MS / 3 });
  }

  /** Types into the rename box once that is there. */
  async retype(name: string) {
    const box = this.page.locator("input.rename-input:focus");
    await box.fill(name);
    await box.press("Enter");
  }

  /** Answers the input box with this prompt. */
  async answer(prompt: string, text: string) {
    const input = this.page
      .locator(".quick-input-widget:visible", { hasText: prompt })
      .locator("input[type=text]");
    await input.fill(text);
    await input.press("Enter");
  }

  async #quickOpen(text: string, label: string) {
    await this.#search(text, label);
    await this.choice(label).click();
  }

  async #search(text: string, label: string) {
    const input = this.page.locator(".quick-input-box input:visible");
    await this.repeatUntil(this.choice(label), async () => {
      await this.page.keyboard.press("F1");
      await input.fill(text, { timeout: ATTEMPT_MS });
    });
  }
}
