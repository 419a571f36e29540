// Method dispatch and field access: a thermostat written as state objects.
class Room {
  temperature = 180;
  switches = 0;
}

interface State {
  next(room: Room, tick: number): State;
}

class Idle implements State {
  next(room: Room, tick: number): State {
    room.temperature -= 1 + (tick & 1);
    if (room.temperature > 190) return this;
    room.switches++;
    return heating;
  }
}

class Heating implements State {
  next(room: Room, tick: number): State {
    room.temperature += 2 + (tick & 3);
    if (room.temperature < 220) return this;
    room.switches++;
    return resting;
  }
}

class Resting implements State {
  private waited = 0;

  next(_room: Room, _tick: number): State {
    this.waited++;
    if (this.waited < 5) return this;
    this.waited = 0;
    return idle;
  }
}

const idle: State = new Idle();
const heating: State = new Heating();
const resting: State = new Resting();

function simulate(ticks: number): number {
  const room = new Room();
  let state = idle;
  for (let tick = 0; tick < ticks; tick++) state = state.next(room, tick);
  return room.switches * 1000 + room.temperature;
}

console.log(simulate(800000));

export {};
