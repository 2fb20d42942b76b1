// Starts the player of an exported page.

import { pageData } from "./dom.js";
import { Player } from "./player.js";

const player = new Player(document.querySelector("main"), pageData());
matchMedia("(prefers-color-scheme: dark)").onchange = () => player.draw();
