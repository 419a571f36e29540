import { Option } from "commander";
import { wholeNumberUpTo } from "../options.js";

/** The same port each time lets an open page find the next run. */
export const usualPort = 7373;

export interface DashboardOptions {
  readonly dashboard: boolean;
  readonly dashboardPort?: number;
}

export function dashboardOption(): Option {
  return new Option("--no-dashboard", "serve no dashboard");
}

export function dashboardPortOption(): Option {
  return new Option(
    "--dashboard-port <number>",
    `the dashboard's port; 0 picks a free one (default: ${usualPort} if that is free)`,
  ).argParser(wholeNumberUpTo(65535));
}
