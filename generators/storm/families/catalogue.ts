/** Every family, by name: each shape crossed with each weight profile, the planted ones and the anti ones. */
import { ANTI } from "./anti.ts";
import type { Family } from "./family.ts";
import { PLANTED } from "./planted.ts";
import { SHAPES, type Shape } from "./shapes.ts";
import { PROFILES, type Profile } from "./weights.ts";

function cross(shape: Shape, profile: Profile): Family {
  return {
    name: `${shape.name}:${profile.name}`,
    catches: `${shape.catches}; ${profile.catches}`,
    intersections: shape.intersections,
    position: shape.position,
    answer: profile.answer,
    fill(draft, random) {
      shape.draw(draft, random);
      const { endA, endB } = draft.problem;
      for (const drawn = draft.count; !draft.full; ) {
        const twin = random.int(0, drawn - 1);
        draft.join(endA[twin], endB[twin]);
      }
      profile.weigh(draft.problem, random);
      shape.reweigh?.(draft.problem);
    },
  };
}

export const FAMILIES: readonly Family[] = [
  ...SHAPES.flatMap((shape) => PROFILES.map((profile) => cross(shape, profile))),
  ...PLANTED,
  ...ANTI,
];

/** Every name that `selectFamilies` takes: a family's own, or either half of it. */
export const FAMILY_SELECTORS: readonly string[] = [
  ...new Set(FAMILIES.flatMap(({ name }) => [...name.split(":"), name])),
];

/** The families that these names stand for, in catalogue order; all of them when there are no names. */
export function selectFamilies(selectors: readonly string[]): readonly Family[] {
  if (selectors.length === 0) return FAMILIES;
  const unknown = selectors.find((selector) => !FAMILY_SELECTORS.includes(selector));
  if (unknown !== undefined) throw new Error(`there is no family called "${unknown}"`);
  return FAMILIES.filter(({ name }) => [name, ...name.split(":")].some((part) => selectors.includes(part)));
}
