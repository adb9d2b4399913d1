/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

import { chooseFiles } from "../../scripts/choose-files.ts";
import { improveForms } from "../../scripts/improve-forms.ts";
import { keepReply } from "../../scripts/keep-reply.ts";
import { localTimes } from "../../scripts/local-times.ts";

localTimes();
improveForms();
chooseFiles();
// Last, since a browser that blocks storage makes it throw.
keepReply();
