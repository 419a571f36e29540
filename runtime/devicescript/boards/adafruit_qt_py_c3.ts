import { named } from "../board-pins";

export { board } from "../board-pins";
export const pins = named({ A0_D0: 4, A1_D1: 3, A2_D2: 1, A3_D3: 0, MISO_D9: 8, MOSI_D10: 7, RX_D7: 20, SCK_D8: 10 });
