// Small programs that print, for the inline actions. Layout is compared only where a test is about layout.
import { expect } from "vitest";
import type { Action } from "../../server/src/actions/action.ts";
import { inlineMethod } from "../../server/src/actions/inline/method.ts";
import { applyAction } from "../support/actions.ts";

/** `f()` and `g()` have effects that show; `p` prints its arguments with their classes. */
export function program(statements: string, members: string = ""): string {
  const indented = (text: string, indent: string): string => text.trim().replace(/\n/g, `\n${indent}`);
  return `import java.io.*;
import java.util.*;
import java.util.function.*;

public class A {
    int n = 3;
    static int calls;

    static int f() {
        System.out.println("f");
        return ++calls;
    }

    static int g() {
        System.out.println("g");
        return calls *= 10;
    }

    static void p(Object... values) {
        for (Object value : values) {
            boolean isPlain = value instanceof Number || value instanceof Character;
            System.out.println(isPlain ? value.getClass() + " " + value : value instanceof Object[] ? "array" : value);
        }
    }

    public static void main(String[] args) throws Exception {
        new A().run(true, 7);
        new A().run(false, -1);
    }

    ${indented(members, "    ")}

    void run(boolean c, int k) throws Exception {
        ${indented(statements, "        ")}
    }
}
`.replace(/\n +\n\n/, "\n");
}

/** The statements of `run` after the action, on one line. The program compiles and prints what it did. */
export async function runAfter(action: Action, source: string, title?: RegExp): Promise<string> {
  const after = await applyAction(action, source, { title });
  const body = after.slice(after.indexOf("{", after.indexOf("void run(boolean")) + 1);
  return body
    .replace(/\}\s*\}\s*$/, "")
    .replace(/\s+/g, " ")
    .trim();
}

export async function inlinesMethod(members: string, before: string, after: string): Promise<void> {
  expect(await runAfter(inlineMethod, program(before, members), /everywhere/)).toBe(after);
}
