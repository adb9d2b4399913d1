/** The store will never take this write, so it is no `StoreError`: trying again is of no use. */
export class RowTooLargeError extends Error {
  override readonly name = "RowTooLargeError";

  constructor(readonly maxBytes: number, options: ErrorOptions) {
    super(`The database keeps at most ${maxBytes} bytes in a row, and refused more.`, options);
  }
}
