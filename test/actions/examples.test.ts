import { expect, test } from "vitest";
import { ALL_ACTIONS } from "../../server/src/actions/all.ts";
import { checkAction } from "../support/actions.ts";
import { frameworkJars } from "../testing/projects.ts";

test.for(ALL_ACTIONS)("the manual's example of $id holds", async (action) => {
  const { before, after, ...options } = action.example;
  const classpath = before.includes("org.junit") ? frameworkJars() : [];
  await checkAction(action, before, after, { ...options, classpath });
});

test("no two actions share an id", () => {
  const ids = ALL_ACTIONS.map(({ id }) => id);
  expect(ids).toEqual([...new Set(ids)]);
});
