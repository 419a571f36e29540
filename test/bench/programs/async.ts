// Promises and await: a producer and a consumer with a channel between them.
class Channel {
  private items: number[] = [];
  private waiting: ((item: number) => void) | undefined;

  send(item: number): void {
    const waiting = this.waiting;
    this.waiting = undefined;
    if (waiting) waiting(item);
    else this.items.push(item);
  }

  receive(): Promise<number> {
    const item = this.items.shift();
    if (item !== undefined) return Promise.resolve(item);
    return new Promise((resolve) => {
      this.waiting = resolve;
    });
  }
}

async function measure(tick: number): Promise<number> {
  return (tick * 31) % 97;
}

async function produce(channel: Channel, count: number): Promise<void> {
  for (let tick = 0; tick < count; tick++) channel.send((await measure(tick)) + (await measure(tick + 1)));
}

async function consume(channel: Channel, count: number): Promise<number> {
  let sum = 0;
  for (let tick = 0; tick < count; tick++) sum += await channel.receive();
  return sum;
}

const channel = new Channel();
consume(channel, 20000).then((sum) => console.log(sum));
produce(channel, 20000);

export {};
