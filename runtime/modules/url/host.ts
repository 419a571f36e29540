import { decode, encode } from "./escapes";
import { isSpecial } from "./schemes";

function addressPart(text: string): number {
  if (/^0[0-7]+$/.test(text)) return Number.parseInt(text, 8);
  return /^(0x[\da-f]*|0|[1-9]\d*)$/.test(text) ? Number(text === "0x" ? 0 : text) : Number.NaN;
}

function parseAddress(labels: string[]): string | undefined {
  const numbers = labels.map(addressPart);
  let address = numbers.pop() ?? 0;
  if (numbers.length > 3 || !(address < 256 ** (4 - numbers.length)) || !numbers.every((part) => part < 256))
    return undefined;
  for (const [index, part] of numbers.entries()) address += part * 256 ** (3 - index);
  return [24, 16, 8, 0].map((shift) => (address >>> shift) & 255).join(".");
}

/** Gives the shortest form, without the brackets. */
function parseIpv6(text: string): string | undefined {
  const asGroups = (dotted: string): string => {
    const bytes = dotted.split(".");
    if (!bytes.every((byte) => `${+byte & 255}` === byte)) return "-";
    return [0, 2].map((index) => (+bytes[index] * 256 + +bytes[index + 1]).toString(16)).join(":");
  };
  const halves = text.replace(/(?<=:)\d+(\.\d+){3}$/, asGroups).split("::");
  const [front = [], back = []] = halves.map((half) => (half ? half.split(":") : []));
  const missing = 8 - front.length - back.length;
  if (halves.length > 2 || (halves.length === 2 ? missing < 1 : missing !== 0)) return undefined;
  const groups = [...front, ...Array<string>(missing).fill("0"), ...back];
  if (!groups.every((group) => /^[\da-f]{1,4}$/i.test(group))) return undefined;
  const full = `:${groups.map((group) => Number.parseInt(group, 16).toString(16)).join(":")}:`;
  const zeros = (full.match(/:(?:0:){2,}/g) ?? []).reduce((most, run) => (run.length > most.length ? run : most), "");
  return (zeros ? full.replace(zeros, "::") : full).replace(/^:(?!:)|(?<!:):$/g, "");
}

export function parseHost(text: string, scheme: string): string | undefined {
  if (text.startsWith("[")) {
    const address = text.endsWith("]") ? parseIpv6(text.slice(1, -1)) : undefined;
    return address && `[${address}]`;
  }
  if (scheme === "file" && (text === "" || decode(text).toLowerCase() === "localhost")) return "";
  if (!isSpecial(scheme)) return /[\0 #/:<>?@[\\\]^|]/.test(text) ? undefined : encode(text, "");
  const host = decode(text);
  if (host === "" || /[^!-~]|[#%/:<>?@[\\\]^|]/.test(host)) return undefined;
  const name = host.toLowerCase();
  const labels = (name.endsWith(".") ? name.slice(0, -1) : name).split(".");
  return /^(\d+|0x[\da-f]*)$/.test(labels.at(-1) ?? "") ? parseAddress(labels) : name;
}
