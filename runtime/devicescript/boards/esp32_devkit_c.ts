import { named, numbered } from "../board-pins";

export { board } from "../board-pins";
export const pins = {
  ...numbered("P", [4, 13, 14, 18, 19, 21, 22, 23, 25, 26, 27, 32, 33, 34, 35]),
  ...named({ VN: 39, VP: 36 }),
};
