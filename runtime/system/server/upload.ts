import { HttpError } from "../../modules/http/error";
import { formBoundary, MultipartDecoder } from "../../modules/http/multipart";
import { queryParameter } from "../../modules/http/syntax";
import { BundleReceiver, maxBundleSize } from "../bundle/receiver";
import type { Program } from "../store/program";
import { tooLarge } from "../store/writer";
import { type Request, readBody } from "./request";

/** Room for a form's other fields and its boundaries. */
const framingBytes = 4096;

/** Streams the request's bundle to unused flash. */
export async function receiveProgram(request: Request): Promise<Program> {
  const { headers, bodyLength, target } = request.head;
  if (bodyLength > maxBundleSize + framingBytes) throw tooLarge(bodyLength);
  const receiver = new BundleReceiver();
  const boundary = formBoundary(headers.get("content-type"));
  const form = boundary && new MultipartDecoder(boundary, (name) => (name === "file" ? receiver : undefined));
  // Small chunks can make a body several times the size of its content.
  await readBody(request, form || receiver, maxBundleSize * 8);
  if (form && !form.done) throw new HttpError(400, "The form is cut short: its last boundary is missing.");
  return receiver.finish(queryParameter(target, "sha256"));
}
