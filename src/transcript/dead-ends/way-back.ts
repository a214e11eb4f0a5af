// Looks for a way from a state to the walkthrough's ending: a few commands, and then the walkthrough from any stop in
// the room that they lead to.

import { COMPASS } from "../explore/commands.js";
import { type Course, isOver, type State } from "./course.js";

/** How many of a room's stops are tried as places to rejoin the walkthrough. */
const JUNCTIONS = 3;
/** Walking on into another room is the likeliest part of a way back, so it counts for less than other commands. */
const WALKING_COST = 0.2;

interface Node {
  readonly state: State;
  readonly cost: number;
  /** The position in the walkthrough that it has got to. */
  readonly position: number;
  readonly earlier?: Node;
}

export interface Effort {
  readonly turns: number;
  /** Whether to find out what can be done in new places, and not only to try commands that are known. */
  readonly isThorough: boolean;
}

const nounsOf = (command: string): string[] =>
  command
    .split(" ")
    .slice(1)
    .filter((word) => word.length > 2 && word !== "with");

export class WayBack {
  /** The commands that have changed the world in each room. */
  private readonly byRoom = new Map<string, Set<string>>();
  private readonly walked: readonly string[];

  constructor(private readonly course: Course) {
    this.walked = course.stops.flatMap(({ input }) => (input.kind === "line" ? input.text : []));
  }

  validCommands({ play, room }: State): string[] {
    const commands = play.validCommands(this.course.count);
    this.byRoom.set(room, new Set([...(this.byRoom.get(room) ?? []), ...commands]));
    return commands;
  }

  /** `start` is the state after `command` was given in place of the walkthrough's input at `position`. */
  exists(start: State, command: string, position: number, { turns, isThorough }: Effort): boolean {
    const { course } = this;
    const limit = course.turns + turns;
    const related = this.relatedTo(command);
    const seen = new Set<string>();
    const rooms = new Set([start.room]);
    const queue: Node[] = [];
    let furthest = position;
    const arrives = (node: Node): boolean => {
      if (seen.has(node.state.key) || isOver(node.state)) return false;
      seen.add(node.state.key);
      queue.push(node);
      return this.junctions(node).some((junction) => {
        const outcome = course.follow(node.state, junction);
        if (outcome === "safe") return this.succeed(node);
        // What stopped the walkthrough, a door that is now shut for one, may be mended on the spot.
        if (outcome && outcome.position > furthest) {
          furthest = outcome.position;
          queue.push({ ...outcome, cost: node.cost + 0.5, earlier: node });
        }
        return false;
      });
    };
    if (course.isSafe(start) || arrives({ state: start, cost: 0, position })) return true;
    while (queue.length > 0 && course.turns < limit) {
      const [node] = queue.splice(
        queue.indexOf(queue.reduce((best, each) => (each.cost < best.cost ? each : best))),
        1,
      );
      const children: Node[] = [];
      for (const text of this.commandsAt(node, related, isThorough)) {
        const state = course.after(node.state, text);
        if (course.isSafe(state)) return this.succeed(node);
        const isWalk = rooms.size < rooms.add(state.room).size;
        children.push({ state, cost: node.cost + (isWalk ? WALKING_COST : 1), position: node.position, earlier: node });
      }
      if (children.some((child) => course.turns < limit && arrives(child))) return true;
    }
    return false;
  }

  private succeed(last: Node): true {
    for (let node: Node | undefined = last; node; node = node.earlier) this.course.markSafe(node.state);
    return true;
  }

  /** What undoes a command mostly names the same things. */
  private relatedTo(command: string): string[] {
    const nouns = nounsOf(command);
    const known = [...this.walked, ...[...this.byRoom.values()].flatMap((commands) => [...commands])];
    const related = known.filter((other) => other !== command && nounsOf(other).some((noun) => nouns.includes(noun)));
    return [...new Set([...nouns.map((noun) => `take ${noun}`), ...related])];
  }

  private commandsAt({ state, earlier }: Node, related: readonly string[], isThorough: boolean): Set<string> {
    if (isThorough && (!earlier || !this.byRoom.has(state.room)) && state.play.game.turn.waitingFor === "line") {
      this.validCommands(state);
    }
    const local = isThorough ? (this.byRoom.get(state.room) ?? []) : [];
    // A command may have asked a question.
    return new Set([...related, ...COMPASS, ...local, ...(state.play.game.turn.prompt === ">" ? [] : ["yes", "no"])]);
  }

  /** The nearest stops in the same room: the one that has been got to, and those at which the walkthrough comes in. */
  private junctions({ state, position }: Node): number[] {
    const { stops } = this.course;
    const isJunction = (index: number): boolean =>
      stops[index].room === state.room && (index === position || stops[index - 1]?.room !== state.room);
    const distance = (index: number): number => Math.abs(index - position);
    return [...stops.keys()]
      .filter(isJunction)
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, JUNCTIONS);
  }
}
