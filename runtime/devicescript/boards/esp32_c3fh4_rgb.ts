import { named, numbered } from "../board-pins";

export { board } from "../board-pins";
export const pins = { ...numbered("P", [2, 3, 4, 5, 6, 7, 20]), ...named({ LEDS: 8 }) };
