export const abilities = ["input", "output", "analog", "wake"] as const;
export type Ability = (typeof abilities)[number];

export interface BoardLed {
  readonly pin: number;
  readonly type: "plain" | "ws2812";
  readonly activeLow?: boolean;
  /** A pin that must be high for it to light. */
  readonly power?: number;
}

export interface BoardUsb {
  readonly vendorId: number;
  readonly productId: number;
  /** In BCD. */
  readonly version: number;
  readonly manufacturer: string;
  readonly product: string;
  readonly interface: string;
  /** Without one, the chip's MAC address serves. */
  readonly serialNumber?: string;
}

export interface Board {
  readonly id: string;
  readonly name: string;
  readonly file: string;
  readonly isCustom: boolean;
  readonly flashMegabytes: number;
  readonly psramMegabytes: number;
  /** The absolute path of its table. */
  readonly partitions: string;
  readonly tinyUf2: boolean;
  readonly console: "usb" | "uart";
  readonly usb: BoardUsb;
  /** The pins that a program may use. */
  readonly gpios: Readonly<Record<number, readonly Ability[]>>;
  readonly pins: Readonly<Record<string, number>>;
  readonly led?: BoardLed;
  /** The pin that switches the power of the I2C socket. */
  readonly i2cPower?: number;
}

/** JSON has no hex numbers, so those may be texts. */
export type UsbOverrides = { readonly [Field in keyof BoardUsb]?: BoardUsb[Field] | string };

/** As boards/board.schema.json describes it. Null takes away what the board extended has. */
export interface BoardFile
  extends Partial<Pick<Board, "name" | "flashMegabytes" | "psramMegabytes" | "partitions" | "tinyUf2" | "console">> {
  readonly extends?: string;
  readonly usb?: UsbOverrides;
  readonly gpios?: readonly number[];
  readonly abilities?: Readonly<Record<string, readonly Ability[]>>;
  readonly pins?: Readonly<Record<string, number | null>>;
  readonly led?: BoardLed | null;
  readonly i2cPower?: number | null;
}

/** As boards/project.schema.json describes it. */
export interface ProjectSettings {
  readonly board?: string;
  readonly usb?: UsbOverrides;
}
