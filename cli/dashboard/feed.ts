/** Keeps the open pages of one device up to date. With none open, it neither asks nor listens. */
import { listFiles } from "./file-list.js";
import { PinSampler } from "./pin-sampler.js";
import type { DeviceState, Identity, Reading, Update } from "./protocol.js";
import { Questioner } from "./questioner.js";
import type { Subject } from "./subject.js";
import { followTelemetry } from "./telemetry.js";

type Page = (update: Update) => void;

const frameMs = 40;
const maxReadingsPerFrame = 200;

/** Everything that runs from the first page's coming to the last one's leaving. */
class Watch {
  readonly pages = new Set<Page>();
  readonly questioner: Questioner;
  readonly #ended = new AbortController();
  readonly #timer = setInterval(() => this.#sendNews(), frameMs);
  readonly #pins: PinSampler | undefined;
  #state: Partial<DeviceState> = {};
  #changes: Partial<DeviceState> = {};
  #readings: Reading[] = [];
  #logEnd: number;
  #reloadsEnd: number;

  constructor(private readonly subject: Subject) {
    const { history, local } = subject;
    const { signal } = this.#ended;
    this.#logEnd = history.log.end;
    this.#reloadsEnd = history.reloads.end;
    this.questioner = new Questioner(subject, signal, (answers) => {
      this.#note(answers);
      if (local && answers.status !== undefined) this.#note({ files: listFiles(local.simulator.files) });
    });
    if (!local) return;
    this.#pins = new PinSampler(local.simulator.hardware, local.board, signal);
    followTelemetry(local.simulator.usb, signal, (reading) => {
      if (this.#readings.length < maxReadingsPerFrame) this.#readings.push(reading);
    });
  }

  admit(page: Page, identity: Identity): void {
    // The others are brought up to date first, so that all go on from the same point.
    this.#sendNews();
    const { log, reloads } = this.subject.history;
    page({ identity, ...this.#state, pins: this.#pins?.all(), log: log.entries, reloads: reloads.entries });
    this.pages.add(page);
  }

  end(): void {
    clearInterval(this.#timer);
    this.#ended.abort();
  }

  #note(state: Partial<DeviceState>): void {
    const changed = Object.entries(state).filter(
      ([name, value]) => JSON.stringify(value) !== JSON.stringify(this.#state[name as keyof DeviceState]),
    );
    this.#changes = { ...this.#changes, ...Object.fromEntries(changed) };
    this.#state = { ...this.#state, ...state };
  }

  #sendNews(): void {
    const { history, local } = this.subject;
    if (local) {
      const { isJammed, accessPoint } = local.simulator.radio;
      const air = { isJammed, accessPoint: accessPoint && { ssid: accessPoint.ssid, url: accessPoint.url } };
      this.#note({ air, isAsleep: local.simulator.sleep !== undefined });
    }
    const lists = Object.entries({
      pins: this.#pins?.changes() ?? [],
      log: history.log.since(this.#logEnd),
      reloads: history.reloads.since(this.#reloadsEnd),
      telemetry: this.#readings,
    });
    const update: Update = { ...this.#changes, ...Object.fromEntries(lists.filter(([, list]) => list.length > 0)) };
    this.#changes = {};
    this.#readings = [];
    this.#logEnd = history.log.end;
    this.#reloadsEnd = history.reloads.end;
    if (update.reloads || update.isAsleep !== undefined) this.questioner.askSoon();
    if (Object.keys(update).length > 0) for (const page of this.pages) page(update);
  }
}

export class Feed {
  readonly #identity: Identity;
  #watch: Watch | undefined;

  constructor(
    readonly subject: Subject,
    devices: readonly string[],
  ) {
    const board = subject.local?.board;
    const shown = board && { name: board.name, pins: board.pins, led: board.led };
    this.#identity = { url: subject.device.url, devices, board: shown };
  }

  /** Gives the function to call when the page has left. */
  join(page: Page): () => void {
    this.#watch ??= new Watch(this.subject);
    const watch = this.#watch;
    watch.admit(page, this.#identity);
    return () => {
      watch.pages.delete(page);
      if (watch.pages.size > 0) return;
      watch.end();
      this.#watch = undefined;
    };
  }

  askSoon(): void {
    this.#watch?.questioner.askSoon();
  }
}
