/** Asks a device, over and over, what its routes can tell. One question is under way at a time. */
import { setTimeout as sleep } from "node:timers/promises";
import type { ServiceSchema } from "../../runtime/modules/services/schema-types.js";
import type { DeviceState, Wifi } from "./protocol.js";
import type { Subject } from "./subject.js";

const pauseMs = { simulator: 1000, remote: 2000 };
/** However many actions come, as from a slider. */
const shortestPauseMs = 250;

export class Questioner {
  #hurry = new AbortController();
  /** The program and the names of the services, when their schemas were last read. */
  #describedServices = "";
  /** The program that the history accounts for. Undefined before the first answer. */
  #program: string | undefined;
  #reloadsEnd: number;
  #wasUnexplained = false;

  constructor(
    private readonly subject: Subject,
    private readonly ended: AbortSignal,
    private readonly onAnswers: (answers: Partial<DeviceState>) => void,
  ) {
    this.#reloadsEnd = subject.history.reloads.end;
    ended.addEventListener("abort", () => this.askSoon());
    void this.#askUntilEnded();
  }

  askSoon(): void {
    this.#hurry.abort();
  }

  async #askUntilEnded(): Promise<void> {
    const pause = this.subject.local ? pauseMs.simulator : pauseMs.remote;
    while (!this.ended.aborted) {
      this.#hurry = new AbortController();
      await this.#ask();
      await sleep(shortestPauseMs, undefined, { ref: false });
      await sleep(pause - shortestPauseMs, undefined, { signal: this.#hurry.signal }).catch(() => {});
    }
  }

  async #ask(): Promise<void> {
    const { device, local } = this.subject;
    if (local?.simulator.sleep) return this.onAnswers({ status: null, wifi: null, problem: "" });
    let hasAnswered = false;
    try {
      const status = await device.status();
      hasAnswered = true;
      if (this.ended.aborted) return;
      this.onAnswers({ status });
      this.#noticeSwitch(status.app.program ?? "");
      this.onAnswers({ wifi: (await device.call("Wifi", "GetStatus")) as Wifi });
      await this.#describeServices(status.app.program);
      this.onAnswers({ problem: "" });
    } catch (error) {
      if (this.ended.aborted) return;
      this.onAnswers({ problem: (error as Error).message, ...(!hasAnswered && { status: null, wifi: null }) });
    }
  }

  async #describeServices(program: string | undefined): Promise<void> {
    const { device } = this.subject;
    const names = await device.services();
    const described = JSON.stringify([program, names]);
    if (described === this.#describedServices) return;
    const services: ServiceSchema[] = [];
    for (const name of names) services.push(await device.serviceSchema(name));
    this.#describedServices = described;
    this.onAnswers({ services });
  }

  /** Records a change of program that nobody has reported, as after a deploy over the serial line. */
  #noticeSwitch(program: string): void {
    const { history } = this.subject;
    const reported = history.reloads.since(this.#reloadsEnd).findLast((reload) => reload.program)?.program;
    this.#reloadsEnd = history.reloads.end;
    this.#program = reported ?? this.#program ?? program;
    const isUnexplained = program !== "" && program !== this.#program;
    // A report and an answer may cross, so it takes two answers in a row.
    if (isUnexplained && this.#wasUnexplained) history.addReload({ outcome: "switched", program });
    this.#wasUnexplained = isUnexplained;
  }
}
