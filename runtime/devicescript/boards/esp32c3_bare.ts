import { numbered } from "../board-pins";

export { board } from "../board-pins";
export const pins = numbered("P", [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 20]);
