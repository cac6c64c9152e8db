type Rgb = number[];

const rgbOf = (hex: string): Rgb => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

function mix(from: string, to: string, share: number): string {
  const target = rgbOf(to);
  const parts = rgbOf(from).map((part, index) => Math.round(part + ((target[index] ?? 0) - part) * share));
  return `#${parts.map((part) => part.toString(16).padStart(2, "0")).join("")}`;
}

function luminance(hex: string): number {
  const [red = 0, green = 0, blue = 0] = rgbOf(hex).map((part) =>
    part <= 10 ? part / 255 / 12.92 : ((part / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** WCAG's ratio, from 1 to 21. */
export function contrast(one: string, other: string): number {
  const [a, b] = [luminance(one) + 0.05, luminance(other) + 0.05];
  return Math.max(a / b, b / a);
}

const [WHITE, BLACK] = ["#ffffff", "#000000"];
const FOR_TEXT = 4.5;

/** The surfaces in `app/globals.css`. */
const SCHEMES = {
  light: { card: WHITE, wash: "#f0efea", far: BLACK },
  dark: { card: "#1a1d1b", wash: "#252927", far: WHITE },
};

function shiftedUntil(color: string, towards: string, isEnough: (shifted: string) => boolean): string {
  for (let share = 0; share < 1; share += 0.02) {
    if (isEnough(mix(color, towards, share))) return mix(color, towards, share);
  }
  return towards;
}

type Palette = Record<"brand" | "on-brand" | "accent" | "on-accent" | "accent-wash", string>;

/** Buttons keep the merchant's colour, with black or white text. Links get the nearest shade that can be read. */
export function paletteOf(color: string, scheme: keyof typeof SCHEMES): Palette {
  const { card, wash, far } = SCHEMES[scheme];
  const tint = mix(card, color, 0.13);
  const textOn = (fill: string) => (contrast(fill, WHITE) >= FOR_TEXT ? WHITE : BLACK);
  // A button must not vanish into the card.
  const brand = shiftedUntil(color, far, (one) => contrast(one, card) >= (scheme === "dark" ? 2 : 1.25));
  const accent = shiftedUntil(color, far, (one) => [card, wash, tint].every((on) => contrast(one, on) >= FOR_TEXT));
  return { brand, "on-brand": textOn(brand), accent, "on-accent": textOn(accent), "accent-wash": tint };
}

export function themeCss(color: string): string {
  const [light, dark] = [paletteOf(color, "light"), paletteOf(color, "dark")];
  const block = (palette: Palette) =>
    `:root{${Object.entries(palette)
      .map(([name, value]) => `--color-${name}:${value}`)
      .join(";")}}`;
  return `${block(light)}@media(prefers-color-scheme:dark){${block(dark)}}`;
}
