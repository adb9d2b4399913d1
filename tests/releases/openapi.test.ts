import assert from "node:assert/strict";
import { expectStatus, type Json } from "../support/api.ts";
import { openDesk } from "../support/desk.ts";
import { documentLosses } from "./support/document-losses.ts";
import { allReleases, testEachRelease } from "./support/release.ts";

testEachRelease("nothing of the OpenAPI document is gone or narrower", async (release) => {
  const today = expectStatus(await openDesk().request("/openapi.json"), 200);
  assert.deepEqual(documentLosses(release.openApi(), today), []);
});

testEachRelease("each error code still has its page", async (release) => {
  const desk = openDesk();
  for (const code of release.openApi().components.schemas.Problem.properties.code.enum) {
    assert.equal((await desk.request(`/problems/${code}`)).status, 200, code);
  }
});

/** What the comparison reports after one edit to the first release's document. */
function lossesAfter(edit: (parts: Json) => unknown) {
  const first = allReleases()[0]!;
  const document = first.openApi();
  const { paths, components: { schemas } } = document;
  const { get: search, post: create } = paths["/api/v1/tickets"];
  const body = create.requestBody.content["application/json"].schema;
  const conflict = create.responses[409].content["application/problem+json"].schema.allOf[1];
  edit({ paths, schemas, search, create, body, conflicts: conflict.properties.code.enum });
  return documentLosses(first.openApi(), document).join("\n");
}

Deno.test("the comparison of documents notices each kind of break", () => {
  const breaks: [(parts: Json) => unknown, RegExp][] = [
    [({ paths }) => delete paths["/api/v1/me"], /GET \/api\/v1\/me is gone/],
    [({ search }) => search.parameters.shift(), /query q is gone/],
    [({ search }) => search.parameters[0].required = true, /query q is now required/],
    [({ search }) => search.parameters[1].schema.items.enum.pop(), /lost the value Closed/],
    [({ create }) => create.operationId = "open_ticket", /another operationId/],
    [({ create }) => delete create.responses[422], /422 is gone/],
    [({ create }) => delete create.responses[201].headers.ETag, /header ETag is gone/],
    [({ conflicts }) => conflicts.pop(), /code has lost the value persistence.conflict/],
    [({ body }) => delete body.properties.tags, /tags is gone/],
    [({ body }) => body.required.push("tags"), /tags is now required/],
    [({ body }) => body.properties.title.maxLength--, /title has a narrower maxLength/],
    [({ body }) => body.properties.title.enum = ["A"], /title has a narrower const/],
    [({ body }) => body.properties.dueAt.anyOf.pop(), /dueAt is no longer null/],
    [({ body }) => body.properties.priority.default = "Low", /priority has another default/],
    [({ schemas }) => delete schemas.Comment.properties.author, /comments\[\].author is gone/],
    [({ schemas }) => schemas.Agent.required.pop(), /active may now be absent/],
    [({ schemas }) => schemas.Agent.properties.name.type = ["string", "null"], /may now be null/],
    [({ schemas }) => schemas.Role.enum.pop(), /role has lost the value admin/],
    [({ schemas }) => schemas.Event.oneOf.pop(), /lost the value ticket.deleted/],
  ];
  for (const [edit, report] of breaks) assert.match(lossesAfter(edit), report);
});

Deno.test("the comparison of documents lets additions pass", () => {
  const losses = lossesAfter(({ schemas, search, body, conflicts }) => {
    search.parameters.push({ name: "spam", in: "query", schema: { type: "boolean" } });
    body.properties.cc = { type: "array" };
    body.properties.title.maxLength++;
    conflicts.push("ticket.merge.refused");
    schemas.Role.enum.push("mailer");
    schemas.Agent.properties.notify = { type: "boolean" };
    schemas.Agent.required.push("notify");
    schemas.Event.oneOf.push({ type: "object", properties: { eventType: { const: "new" } } });
  });
  assert.equal(losses, "");
});
