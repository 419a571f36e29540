import { named, numbered } from "../board-pins";

export { board } from "../board-pins";
export const pins = {
  ...numbered("P", [1, 3, 5, 6, 7, 10, 11, 12, 14, 17, 18, 33, 38]),
  ...named({ LED0: 13, LED_PWR: 21, SDI: 37, SDO: 35, RX_D0: 44, SCK: 36 }),
};
