import { numbered } from "../board-pins";

export { board } from "../board-pins";
export const pins = numbered("P", [3, 4, 5, 6, 26, 27]);
