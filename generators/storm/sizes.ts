/** The size classes that users choose between. */

export const SIZE_CLASSES = ["tiny", "small", "medium", "max"] as const;
export type SizeClass = (typeof SIZE_CLASSES)[number];

export const SIZES = [...SIZE_CLASSES, "mixed"] as const;
export type Size = (typeof SIZES)[number];

export const TINY = { n: 8, m: 12 } as const;
