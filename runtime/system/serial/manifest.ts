import { boardId, firmwareVersion } from "native:system/device";
import { lastAppChannel } from "../../modules/system/serial";
import { appChannels } from "./app-channels";
import { send } from "./output";
import { Channel, Direction, Kind, manifestType } from "./wire/envelope";
import { concatBytes, encodeFields } from "./wire/protobuf";
import { maxPayloadSize } from "./wire/requests";

const protocolVersion = 2;
const littleEndian = 1;
const lineMode = 1;
const channelField = 5;

function describeChannel(id: number, name: string, takesInput: boolean, ...kinds: Kind[]): Uint8Array {
  const directions = takesInput
    ? Uint8Array.of(Direction.ToDevice, Direction.FromDevice)
    : Uint8Array.of(Direction.FromDevice);
  const mode = id === Channel.Console ? lineMode : 0;
  const modes = mode ? Uint8Array.of(mode) : undefined;
  const channel = encodeFields([id, name, "", directions, Uint8Array.from(kinds), "", 0, kinds[0], modes, mode]);
  return encodeFields([channel], channelField);
}

export function sendManifest(): void {
  const manifest = concatBytes([
    encodeFields([boardId(), firmwareVersion(), protocolVersion, lastAppChannel + 1]),
    describeChannel(Channel.Control, "control", true, Kind.Control),
    describeChannel(Channel.Console, "console", true, Kind.Text, Kind.Event),
    describeChannel(Channel.Log, "log", false, Kind.Text),
    describeChannel(Channel.Telemetry, "telemetry", false, Kind.Text),
    describeChannel(Channel.Deploy, "deploy", true, Kind.Text, Kind.Binary),
    ...appChannels().map(([id, name]) => describeChannel(id, name, true, Kind.Text, Kind.Binary)),
    encodeFields([littleEndian, maxPayloadSize, "serial", 0, "chipscript", firmwareVersion()], channelField + 1),
  ]);
  send(Channel.Control, Kind.Control, manifest, manifestType);
}
