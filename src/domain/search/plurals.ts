const ENDINGS: readonly (readonly [plural: RegExp, singular: string])[] = [
  [/(?<=[a-z]{2})(?<![isu])s$/, ""],
  [/(?<=^(?:api|[cg]pu|gui|menu|sku|taxi|ui|uri|wiki|emoji))s$/, ""],
  [/(?<=[a-z](?:[osxz]|[cs]h))es$/, ""],
  [/(?<=[a-z]{2})ies$/, "y"],
  [/(?<=[ael])ves$/, "f"],
  [/(?<=(?:kn|l|w)i)ves$/, "fe"],
  [/(?<=ys)es$/, "is"],
  [/(?<=^|wo|sales|chair)men$/, "man"],
];

/** Irregular plurals, and words that only look like plurals of another common word. */
const EXCEPTIONS = new Map<string, string[]>([
  ["children", ["child"]],
  ["people", ["person"]],
  ["mice", ["mouse"]],
  ["feet", ["foot"]],
  ["teeth", ["tooth"]],
  ["indices", ["index"]],
  ["matrices", ["matrix"]],
  ["criteria", ["criterion"]],
  ...["news", "its", "does", "https", "ios"].map((word): [string, string[]] => [word, []]),
]);

/** What a folded word may be the English plural of. A guess that is no word finds nothing. */
export function singularsOf(word: string): string[] {
  return EXCEPTIONS.get(word) ??
    ENDINGS.filter(([plural]) => plural.test(word)).map(([plural, singular]) =>
      word.replace(plural, singular)
    );
}
