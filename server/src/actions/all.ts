import type { Action } from "./action.ts";

/** Every action, in the manual's order. Among offers with equal targets, it is the menu's order too. */
export const ALL_ACTIONS: readonly Action[] = [];
