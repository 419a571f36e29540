import type { DeviceFile, Update } from "../protocol.js";
import { byId, element, span } from "./dom.js";
import { size } from "./format.js";
import { address, request } from "./server.js";

const maxTextBytes = 64 * 1024;
const maxHexBytes = 4096;
const bytesPerHexLine = 16;

function asText(bytes: Uint8Array): string | undefined {
  if (bytes.includes(0)) return undefined;
  try {
    // As a stream, since the cut may be in the middle of a character.
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: bytes.length === maxTextBytes });
  } catch {
    return undefined;
  }
}

function asHex(bytes: Uint8Array): string {
  const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, "0");
  return Array.from({ length: Math.ceil(bytes.length / bytesPerHexLine) }, (_, line) => {
    const start = line * bytesPerHexLine;
    const pairs = Array.from(bytes.subarray(start, start + bytesPerHexLine), (byte) => hex(byte, 2));
    return `${hex(start, 4)}  ${pairs.join(" ")}`;
  }).join("\n");
}

function describeContents(bytes: Uint8Array): string {
  const text = asText(bytes.subarray(0, maxTextBytes));
  const rest = bytes.length - (text === undefined ? maxHexBytes : maxTextBytes);
  return (text ?? asHex(bytes.subarray(0, maxHexBytes))) + (rest > 0 ? `\n… and ${size(rest)} more` : "");
}

async function preview(path: string): Promise<void> {
  const url = address("file", { path });
  byId("preview-text").textContent = await request(url).then(
    async (response) => describeContents(new Uint8Array(await response.arrayBuffer())),
    (error: Error) => error.message,
  );
  byId("preview-title").textContent = path;
  Object.assign(byId("preview-download"), { href: url, download: path.split("/").at(-1) });
  byId<HTMLDialogElement>("preview").showModal();
}

function row({ path, isDirectory }: DeviceFile): HTMLElement {
  const [, ...names] = path.split("/");
  const name = element("bdi", {}, names.length === 1 ? path : `${names.at(-1)}${isDirectory ? "/" : ""}`);
  const opener =
    !isDirectory && element("button", { type: "button", className: "link", onclick: () => preview(path) }, name);
  const item = element("li", {}, opener || name, span("figure"));
  item.style.setProperty("--depth", String(names.length - 1));
  return item;
}

function describeSize(file: DeviceFile): string {
  if (file.free !== undefined) return `${size(file.free)} free of ${size(file.size)}`;
  return file.isDirectory ? "" : size(file.size);
}

export function filesPanel(): (update: Update) => void {
  const list = byId("files");
  let shownPaths = "";

  return ({ files }) => {
    if (!files) return;
    const { entries, isComplete } = files;
    // A file that only grows keeps its row, and so the focus.
    const paths = JSON.stringify([isComplete, entries.map(({ path, isDirectory }) => [path, isDirectory])]);
    if (paths !== shownPaths) {
      list.replaceChildren(...entries.map(row));
      if (!isComplete) list.append(element("li", { className: "note" }, "There are more than can be listed here."));
    }
    shownPaths = paths;
    const figures = list.querySelectorAll(".figure");
    for (const [index, file] of entries.entries()) figures[index]?.replaceChildren(describeSize(file));
  };
}
