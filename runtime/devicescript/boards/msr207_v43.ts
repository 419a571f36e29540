import { numbered } from "../board-pins";

export { board } from "../board-pins";
export const pins = numbered("P", [33, 34]);
