export { memoized } from "../project/memo.ts";
