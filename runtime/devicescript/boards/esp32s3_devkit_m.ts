import { numbered } from "../board-pins";

export { board } from "../board-pins";
export const pins = numbered(
  "P",
  [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 21, 33, 34, 38, 39, 40, 41, 42, 45, 46, 47],
);
