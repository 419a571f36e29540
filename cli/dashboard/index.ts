/** The dashboard's port. What answers there is loaded at the first request, so it costs nothing at start-up. */
import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { UserError } from "../../compiler/user-error.js";
import { describePortError } from "../simulator/port-error.js";
import { say } from "../terminal.js";
import { type DashboardOptions, usualPort } from "./options.js";
import type { Subject } from "./subject.js";

export interface Dashboard {
  readonly url: string;
  close(): void;
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? usualPort, "127.0.0.1"), "listening");
  } catch (error) {
    if (port === undefined) return listen(server, 0);
    throw new UserError(describePortError(port, error as NodeJS.ErrnoException, "--dashboard-port"));
  }
}

export async function startDashboard(subjects: readonly Subject[], port?: number): Promise<Dashboard> {
  let routes: Promise<RequestListener> | undefined;
  const server = createServer(async (request, response) => {
    routes ??= import("./routes.js").then(({ routesFor }) => routesFor(subjects));
    (await routes)(request, response);
  });
  await listen(server, port);
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

/** For a command: serves the dashboard while `work` lasts, unless the options turn it off. */
export async function withDashboard(
  subjects: readonly Subject[],
  options: DashboardOptions,
  work: () => Promise<unknown>,
): Promise<void> {
  const dashboard = options.dashboard ? await startDashboard(subjects, options.dashboardPort) : undefined;
  if (dashboard) say(`dashboard on ${dashboard.url}`);
  try {
    await work();
  } finally {
    dashboard?.close();
  }
}
