import { named } from "../board-pins";

export { board } from "../board-pins";
export const pins = named({
  A0_D0: 2,
  A1_D1: 3,
  A2_D2: 4,
  A3_D3: 5,
  MISO_D9: 9,
  MOSI_D10: 10,
  RX_D7: 20,
  SCK_D8: 8,
  SCL_D5: 7,
  SDA_D4: 6,
});
