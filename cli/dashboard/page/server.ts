/** The page's side of cli/dashboard/routes.ts. */
import type { Action } from "../protocol.js";
import { byId, setText } from "./dom.js";

const device = new URLSearchParams(location.search).get("device") ?? "0";

export function address(route: string, query: Readonly<Record<string, string>> = {}): string {
  return `${route}?${new URLSearchParams({ device, ...query })}`;
}

/** Rejects with the server's reason. */
export async function request(url: string, options?: RequestInit): Promise<Response> {
  const response = await fetch(url, options);
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

export async function perform(action: Action): Promise<unknown> {
  const options = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(action) };
  return (await (await request(address("actions"), options)).json()).result;
}

let lastAction = Promise.resolve();

/** For a control with no place of its own for a failure. These go one by one, so a release never overtakes its press. */
export function act(action: Action): void {
  lastAction = lastAction
    .then(() => perform(action))
    .then(
      () => setText(byId("refusal"), ""),
      (error: Error) => setText(byId("refusal"), error.message),
    );
}
