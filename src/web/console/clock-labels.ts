export const CLOCK_LABELS = {
  firstReply: "First reply",
  nextReply: "Next reply",
  resolution: "Resolution",
} as const;
