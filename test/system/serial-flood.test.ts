import { expect, test } from "vitest";
import { Channel } from "../../runtime/system/serial/wire/envelope.js";
import { saying } from "../device/support/programs.js";
import { Rig } from "../device/support/rig.js";
import { build, Host } from "../serial/support.js";

test("an app that overtakes the log's reader spoils neither an upload nor the count of lost lines", async () => {
  const rig = await Rig.start();
  const host = await Host.on(rig.simulator.serialUrl);
  await host.device.deploy(build('setTimeout(() => { for (let n = 0; ; n++) console.log("line", n); });'));
  const bundle = saying("large", 2000);
  // Pieces of many sizes make the system program's time slice end at many places, some within a read of the log.
  for (let round = 0; round < 150; round++) {
    const size = 1 + ((round * 7) % 384);
    await host.device.ask({ op: "begin" });
    for (let at = 0; at < 3 * size; at += size) await host.device.ask(bundle.subarray(at, at + size));
    rig.stdout = "";
  }
  expect(rig.stderr).not.toContain("was reset");

  const entries = [...host.text(Channel.Log).matchAll(/^line (\d+)\n|(\d+) lines of the log were dropped/gm)];
  const gaps = [];
  let next = 0;
  for (const [, line, lost] of entries) {
    if (line && Number(line) !== next) gaps.push(`${line} for ${next}`);
    next = line ? Number(line) + 1 : next + Number(lost);
  }
  expect(entries.some(([, , lost]) => lost)).toBe(true);
  expect(gaps).toEqual([]);
});
