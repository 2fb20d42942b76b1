// The site on a learning platform, with scorm-again in the platform's place.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Scorm12API } from "scorm-again";
import { Platform } from "../../rbfviz/web/student/site/platform.js";

function launch(context, core = {}) {
  context.mock.timers.enable({ apis: ["Date", "setTimeout"] });
  const API = new Scorm12API({ logLevel: 5 });
  API.loadFromJSON({ core, suspend_data: '{"place":"old"}' });
  const [page, top] = [new EventTarget(), { API }];
  const addEventListener = page.addEventListener.bind(page);
  Object.assign(globalThis, { window: top, top, document: page, addEventListener });
  const happen = (name, persisted) => page.dispatchEvent(Object.assign(new Event(name), { persisted }));
  return { cmi: () => API.renderCMIToJSONObject().cmi, platform: Platform.connect(), happen };
}

test("it goes on saving after the browser's Back, and reports the time spent on the page", (context) => {
  const { cmi, platform, happen } = launch(context);
  context.mock.timers.tick(3_600_000);
  happen("pagehide", true);
  context.mock.timers.tick(500_000);
  happen("pageshow", true);
  assert.ok(platform.write({ place: "new" }));
  context.mock.timers.tick(123_000);
  happen("pagehide", false);
  assert.equal(cmi().suspend_data, '{"place":"new"}');
  assert.match(cmi().core.session_time, /^0+1:02:03$/);
  assert.ok(platform.finished);
});

for (const core of [{ credit: "no-credit" }, { lesson_mode: "review" }, { lesson_mode: "browse" }]) {
  test(`nothing is kept or scored under ${Object.values(core)}`, (context) => {
    const { cmi, platform, happen } = launch(context, { ...core, lesson_status: "incomplete" });
    platform.write({ place: "new" });
    platform.report({ place: "new", score: 80, completed: true });
    happen("pagehide", false);
    assert.deepEqual(platform.read(), { place: "new" });
    const kept = [cmi().suspend_data, cmi().core.score.raw, cmi().core.lesson_status];
    assert.deepEqual(kept, ['{"place":"old"}', "", "incomplete"]);
  });
}
