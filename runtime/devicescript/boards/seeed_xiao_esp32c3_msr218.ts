import { named } from "../board-pins";

export { board } from "../board-pins";
export const pins = named({ A0: 2, A1: 3, A2: 4, D9: 9, LED_PWR: 8, RX: 20 });
