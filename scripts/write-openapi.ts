import { csv } from "../src/adapters/csv/csv.ts";
import { openApiDocument } from "../src/http/openapi/document.ts";
import { apiRoutes } from "../src/http/routes/index.ts";

const document = openApiDocument(
  apiRoutes({ maxTextLength: 2000, webhookAllowPrivate: false }, csv),
);
await Deno.writeTextFile("docs/openapi.json", `${JSON.stringify(document, null, 2)}\n`);
