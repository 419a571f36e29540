import { named, numbered } from "../board-pins";

export { board } from "../board-pins";
export const pins = { ...numbered("P", [0, 1, 3, 4, 5, 6, 9, 20]), ...named({ LED: 7 }) };
