import { named } from "../board-pins";

export { board } from "../board-pins";
export const pins = named({
  A0: 18,
  A1: 17,
  A2: 16,
  A3: 15,
  A4_D24: 14,
  A5_D25: 8,
  D10: 10,
  D11: 11,
  D12: 12,
  D13: 13,
  D5: 5,
  D6: 6,
  D9: 9,
  LED_PWR: 21,
  MISO: 37,
  MOSI: 35,
  PWR: 7,
  RX_D0: 38,
  SCK: 36,
  TX_D1: 39,
});
