// atob and btoa.
import { base64Decode, base64Encode } from "native:core/base64";
import { domException } from "../core/exception";
import { defineMethods, globalObject } from "../core/install";

function converted(result: string | false | null | undefined): string {
  if (typeof result === "string") return result;
  const message = result === null ? "The string to be decoded is not correctly encoded." : "Invalid character";
  throw domException(message, "InvalidCharacterError");
}

defineMethods(globalObject, {
  atob(text: unknown): string {
    return converted(base64Decode(`${text}`));
  },
  btoa(text: unknown): string {
    return converted(base64Encode(`${text}`));
  },
});
