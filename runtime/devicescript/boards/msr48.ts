import { named, numbered } from "../board-pins";

export { board } from "../board-pins";
export const pins = { ...numbered("P", [33, 34, 35, 36]), ...named({ RX: 38, TX: 37 }) };
