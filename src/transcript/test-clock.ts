// The clock of a test. It stands still, so that replies repeat, unless the story is waiting for it to move.

/** No story reads the time this often in one turn, except in a loop that waits. */
const FREE_READINGS = 1000;

/** A game and its forks share one, so each says where it had got to before it plays a turn. */
export class TestClock {
  private readings = 0;

  constructor(private start: number) {}

  get time(): number {
    return this.start + Math.max(this.readings - FREE_READINGS, 0);
  }

  beginTurn(time: number): void {
    this.start = time;
    this.readings = 0;
  }

  readonly read = (): number => {
    this.readings++;
    return this.time;
  };
}
