import { named } from "../board-pins";

export { board } from "../board-pins";
export const pins = named({ P1: 2, P2: 0, LED: 10 });
