/** A board, in the forms that ESP-IDF reads. */
import { type Board, pinMask } from "../boards.js";
import { hex, type Partition } from "../partitions/table.js";

export const partitionsName = "partitions.csv";

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

export function boardDefaults(board: Board): string {
  const { usb } = board;
  const settings = {
    [`ESPTOOLPY_FLASHSIZE_${board.flashMegabytes}MB`]: "y",
    PARTITION_TABLE_CUSTOM_FILENAME: quoted(partitionsName),
    CHIPSCRIPT_BOARD_ID: quoted(board.id),
    CHIPSCRIPT_PIN_MASK: `0x${pinMask(board).toString(16)}`,
    CHIPSCRIPT_CONSOLE_UART: board.console === "uart" ? "y" : "n",
    CHIPSCRIPT_USB_VENDOR_ID: hex(usb.vendorId),
    CHIPSCRIPT_USB_PRODUCT_ID: hex(usb.productId),
    CHIPSCRIPT_USB_VERSION: hex(usb.version),
    CHIPSCRIPT_USB_MANUFACTURER: quoted(usb.manufacturer),
    CHIPSCRIPT_USB_PRODUCT: quoted(usb.product),
    CHIPSCRIPT_USB_INTERFACE: quoted(usb.interface),
    CHIPSCRIPT_USB_SERIAL_NUMBER: quoted(usb.serialNumber ?? ""),
  };
  return Object.entries(settings)
    .map(([name, value]) => `CONFIG_${name}=${value}\n`)
    .join("");
}

/** Written afresh, since we read CSV that ESP-IDF does not, such as a spreadsheet's. */
export function partitionsCsv(partitions: readonly Partition[]): string {
  const row = ({ name, type, subtype, offset, size, flags }: Partition): string =>
    `${[name, ...[type, subtype, offset, size].map(hex), flags.join(":")].join(",")}\n`;
  return partitions.map(row).join("");
}
