// Apart from the themes, so that the command can name them without loading the review.

export const themeNames = ['dark', 'light', 'colorblind', 'light-colorblind'] as const;

export type ThemeName = (typeof themeNames)[number];
