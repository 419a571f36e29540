// BSD sockets, which the posix port shares with the firmware.
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { packagePath } from "../../compiler/package-path.js";
import { freePort } from "../device/support/wire.js";
import { compile } from "../net/support/apps.js";
import { listenOn } from "../net/support/servers.js";
import { buildTarget } from "../support/build.js";
import { TestProcess } from "../support/process.js";
import { Workspace } from "../support/workspace.js";

test("the posix port has TCP, UDP and lookups, and says that it has no TLS", async () => {
  const { port } = await listenOn(createServer((_, response) => response.end(Buffer.alloc(1 << 20))));
  const app = compile(`import { connect, listen, lookup, openUdp } from "chipscript/net";
    const host = await lookup("localhost");
    let size = 0;
    for await (const piece of (await fetch("http://localhost:${port}")).body) size += piece.length;
    console.log(host, size);
    using server = await listen({ port: 0 }, async (peer) => peer.write(await peer.readLine() + " " + peer.remoteAddress));
    using socket = await connect({ host, port: server.port });
    await socket.write("from\\n");
    console.log(await socket.readLine(), await socket.read());
    using udp = await openUdp();
    await udp.send("datagram", udp.port, host);
    const { data, address, port } = await udp.receive();
    console.log(data.length, address, port === udp.port);
    await attempt(() => listen({ port: server.port }, () => {}));
    await attempt(() => connect({ host, port: ${await freePort()} }));
    await attempt(() => connect({ host, port: ${port}, tls: true }));`);
  const executable = packagePath(await buildTarget("native"));
  const vm = new TestProcess(executable, ["--heap", "48k", new Workspace({ app }).path("app")]);
  onTestFinished(async () => void (await vm.stop()));
  const { stdout, stderr } = await vm.ended;
  expect(stderr).toBe("");
  expect(stdout).toMatch(
    /^127.0.0.1 1048576\nfrom 127.0.0.1 undefined\n8 127.0.0.1 true\n.*EADDRINUSE.*\n.*ECONNREFUSED.*\n.*ENOTSUP.*\n$/,
  );
});
