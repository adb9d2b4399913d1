/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

import { improveForms } from "../../scripts/improve-forms.ts";
import { keepReply } from "../../scripts/keep-reply.ts";
import { localTimes } from "../../scripts/local-times.ts";
import { dragCards } from "./drag-cards.ts";
import { shortcuts } from "./shortcuts.ts";

localTimes();
improveForms();
keepReply();
shortcuts();
dragCards();
