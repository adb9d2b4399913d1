import type { Unreadable } from "../../application/ports/csv.ts";
import { type Failed, failed } from "../../domain/result.ts";

export function unreadable(message: string): Failed<Unreadable> {
  return failed({ message });
}
