// Reads a game's rooms, exits and things as they stand at its first prompt.

import { PlayError, UsageError } from "../base/errors.js";
import type { Game } from "../story/story.js";
import type { WorldObject } from "../story/world.js";
import type { MapThing, Survey, SurveyedRoom } from "./story-map.js";

/** A story that wants more keys than this in a row is in a menu, or has no command line. */
const MAX_PAUSES = 20;
/** A story's mistake can put things inside one another in a ring. */
const MAX_NESTING = 100;

/** False if the story has no such kind, as handwritten Inter may not. */
function isA(object: WorldObject, kind: string): boolean {
  return unlessRefused(() => object.isA(kind)) ?? false;
}

function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof UsageError || error instanceof PlayError) return undefined;
    throw error;
  }
}

function skipPauses(game: Game): void {
  for (let count = 0; count < MAX_PAUSES && game.turn.waitingFor === "key"; count++) game.press(" ");
}

function describeThing(thing: WorldObject, depth = 0): MapThing {
  const contents = depth < MAX_NESTING ? thing.contents.map((inner) => describeThing(inner, depth + 1)) : [];
  return { name: thing.name, kind: thing.kind, relation: thing.relation, contents };
}

function regionsOf(room: WorldObject): string[] {
  const regions = new Set<WorldObject>();
  let region = unlessRefused(() => room.get("map region") as WorldObject | null);
  for (; region?.name && !regions.has(region); region = region.holder) regions.add(region);
  return [...regions].map(({ name }) => name).reverse();
}

/** A copy of the game with the player in a room, if the story allows that. */
function standingIn(game: Game, id: number): Game | undefined {
  const visit = game.fork();
  return unlessRefused(() => {
    visit.world.player.moveTo(visit.world.object(id));
    return visit;
  });
}

/** Inform moves a backdrop into a room only when the player is there. */
function backdropsIn(game: Game, id: number): WorldObject[] {
  const { contents = [] } = standingIn(game, id)?.world.object(id) ?? {};
  return contents.filter((thing) => isA(thing, "backdrop"));
}

/** The room that the player is in after going one way, unless that ends the story. */
function walkFrom(here: Game, direction: string): number | undefined {
  const game = here.fork();
  return unlessRefused(() => {
    game.send(direction);
    skipPauses(game);
    return game.turn.ending || game.turn.ended ? undefined : game.world.location.id;
  });
}

/** A way that walking finds shut is kept, since a key or a puzzle may open it. */
function walkedExits(game: Game, { id, exits }: SurveyedRoom, directions: readonly string[]): SurveyedRoom["exits"] {
  const here = standingIn(game, id);
  if (!here) return exits;
  // Where waiting moves the player too, it is not the going that does it.
  const drift = walkFrom(here, "wait");
  return directions.flatMap((direction) => {
    const mapped = exits.filter((exit) => exit.direction === direction);
    const to = walkFrom(here, direction);
    const isNew = to !== undefined && to !== id && to !== drift && to !== mapped[0]?.to;
    return isNew ? [...mapped, { direction, to, door: null, byRule: true }] : mapped;
  });
}

/** With `walk`, it also tries every direction in every room. That takes a turn of play for each. */
export function surveyGame(game: Game, walk: boolean): Survey {
  skipPauses(game);
  const { world } = game;
  if (world.rooms.length === 0) throw new UsageError("UNAVAILABLE", "the story has no rooms to map");
  const floats = (thing: WorldObject): boolean => isA(thing, "door") || isA(thing, "backdrop");
  const hasBackdrops = world.objects.some((thing) => isA(thing, "backdrop"));
  const directions = world.objects.filter((object) => isA(object, "direction")).map(({ name }) => name);
  const rooms = world.rooms.map((room): SurveyedRoom => {
    const things = [
      ...room.contents.filter((thing) => !floats(thing)),
      ...(hasBackdrops ? backdropsIn(game, room.id) : []),
    ];
    const exits = room.exits.map(({ direction, to, door }) => {
      return { direction, to: to?.id ?? null, door: door?.name ?? null, byRule: false };
    });
    const contents = things.map((thing) => describeThing(thing));
    const surveyed = { id: room.id, name: room.name, regions: regionsOf(room), exits, contents };
    return walk ? { ...surveyed, exits: walkedExits(game, surveyed, directions) } : surveyed;
  });
  const offStage = world.objects.filter((thing) => isA(thing, "thing") && !floats(thing) && !thing.holder);
  return {
    title: game.story.title,
    start: world.location.id,
    rooms,
    offStage: offStage.map((thing) => describeThing(thing)),
  };
}
