import { Command } from "commander";
import { UserError } from "../../compiler/user-error.js";
import type { ServiceSchema } from "../../runtime/modules/services/schema-types.js";
import { typeText } from "../device/type-text.js";
import { jsonOption, urlOption } from "../options.js";
import { print, printJson } from "../terminal.js";

function parseArguments(text: string | undefined): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text ?? "[]");
  } catch (error) {
    throw new UserError(
      `The arguments are not JSON: ${(error as Error).message}. Give an object by name, an array by position or one value, in single quotes: '{"key": "name"}'. In cmd.exe, write "{\\"key\\": \\"name\\"}".`,
    );
  }
  return typeof value === "object" && value !== null ? value : [value];
}

function describeService({ name, description, functions, events }: ServiceSchema): string {
  const note = (text: string | undefined, label = ""): string[] => (text ? [`      ${label}${text}`] : []);
  const functionLines = Object.entries(functions).flatMap(([key, { parameters, result, description }]) => {
    const list = parameters.map((each) => {
      const hasDefault = each.default !== undefined;
      return `${each.name}${each.optional && !hasDefault ? "?" : ""}: ${typeText(each)}${hasDefault ? ` = ${JSON.stringify(each.default)}` : ""}`;
    });
    const notes = parameters.flatMap((each) => note(each.description, `${each.name}: `));
    return [`  ${key}(${list.join(", ")})${result ? `: ${typeText(result)}` : ""}`, ...note(description), ...notes];
  });
  const eventLines = Object.entries(events).flatMap(([key, { payload, description }]) => [
    `  event ${key}: ${typeText(payload)}`,
    ...note(description),
  ]);
  return [description ? `${name}: ${description}` : name, ...functionLines, ...eventLines].join("\n");
}

async function call(
  service: string | undefined,
  name: string | undefined,
  json: string | undefined,
  options: { url?: string; json?: boolean },
): Promise<void> {
  const params = parseArguments(json);
  const { findDevice } = await import("../targets.js");
  const device = findDevice(options.url);
  if (service === undefined) {
    const names = await device.services();
    if (options.json) printJson(names);
    else print(names.join("\n"));
  } else if (name === undefined) {
    const schema = await device.serviceSchema(service);
    if (options.json) printJson(schema);
    else print(describeService(schema));
  } else {
    print(JSON.stringify(await device.call(service, name, params)));
  }
}

export const callCommand = new Command("call")
  .description("call a function of a device's service, and print its result as JSON")
  .argument("[service]", "without it, lists the services")
  .argument("[function]", "without it, shows the service's functions and events")
  .argument("[json]", "the arguments: an object by name, an array by position, or one value")
  .addOption(urlOption())
  .addOption(jsonOption())
  .action(call);
