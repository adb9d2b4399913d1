// Made by `deno task build:client`. Do not edit.
/**
 * The same response, but reading its body throws if the export is not whole. On Workers, one that
 * breaks off ends like any other, so only its content can tell.
 */
export declare function wholeDownload(response: Response): Response;
