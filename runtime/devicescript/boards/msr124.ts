import { numbered } from "../board-pins";

export { board } from "../board-pins";
export const pins = numbered("P", [1, 2, 3, 4, 5, 6, 7, 10, 24, 25, 26, 27, 28, 29]);
