import { Command } from "commander";
import { jsonOption, urlOption, wholeNumberUpTo } from "../options.js";
import { counted, interruption, print, say } from "../terminal.js";

async function subscribe(service: string, event: string, options: { url?: string; count?: number }): Promise<void> {
  const { findDevice } = await import("../targets.js");
  const signal = interruption();
  const onOpen = (): void => say(`Subscribed to ${service}.${event}.`);
  let left = options.count ?? Infinity;
  if (left === 0) return;
  for await (const news of findDevice(options.url).subscribe(service, event, { signal, onOpen })) {
    if ("dropped" in news) say(`The device dropped ${counted(news.dropped, "event")}, which came too quickly.`);
    else {
      print(JSON.stringify(news.payload));
      if (--left === 0) break;
    }
  }
}

export const subscribeCommand = new Command("subscribe")
  .description("print the payloads of a service's event as they come, as one line of JSON each")
  .argument("<service>")
  .argument("<event>")
  .option("--count <n>", "stop after this many", wholeNumberUpTo(Number.MAX_SAFE_INTEGER))
  .addOption(urlOption())
  .addOption(jsonOption())
  .action(subscribe);
