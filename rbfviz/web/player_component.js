// Streamlit calls this at every rerun. The same recording keeps its place; a new one starts afresh.
// Only a training run takes over the place of the run before it, and keeps that place in the link.

import { Player } from "./player.js";

const mounted = new WeakMap();

// The place is read from the address: as a part of `data`, each move would send the whole recording again.
function placeInLink() {
  const link = new URLSearchParams(location.search);
  const episode = Number.parseInt(link.get("paused"), 10);
  return { episode: episode >= 0 ? episode : null, panel: link.get("panel") ?? "" };
}

function runPlayer(parent, recording, before, report) {
  let latest;
  function onRest(place) {
    const text = JSON.stringify(place);
    if (text !== latest && text !== JSON.stringify(placeInLink())) report(place);
    latest = text;
  }
  const player = new Player(parent, recording, { onRest });
  if (before?.recording.title === recording.title) player.carryOn(before);
  else player.goTo(placeInLink());
  window.onpopstate = () => player.goTo(placeInLink());
  return player;
}

export default function ({ data, parentElement, setTriggerValue }) {
  const json = new TextDecoder().decode(data);
  const before = mounted.get(parentElement);
  if (before?.json === json && before.player.root.isConnected) {
    requestAnimationFrame(() => before.player.draw()); // the theme may have changed
  } else {
    const recording = JSON.parse(json);
    before?.player.root.remove(); // the new player measures the room that it has
    const player = recording.data.panelNames
      ? runPlayer(parentElement, recording, before?.player, (place) => setTriggerValue("place", place))
      : new Player(parentElement, recording);
    before?.player.remove();
    mounted.set(parentElement, { json, player });
  }
  return () => mounted.get(parentElement).player.remove();
}
