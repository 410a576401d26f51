// The list of plates: searching as one types, and ticking plates for a book.

import { all, byId, watchFiles, withQuery } from "./common.js";

const fillers = byId("q").dataset.fillers.split(" ");
const ticked = () => all("[name=plates]:checked").map((box) => box.value);

function address() {
  const query = new URLSearchParams();
  for (const input of [byId("q"), byId("units")]) {
    if (input.value) query.set(input.name, input.value);
  }
  for (const name of ticked()) query.append("plates", name);
  return withQuery("/", query);
}

function update() {
  const words = byId("q").value.toLowerCase().split(/[\s?]+/).filter((word) => word && !fillers.includes(word));
  for (const card of all(".card")) card.hidden = !words.every((word) => card.dataset.words.includes(word));
  for (const shelf of all(".shelf")) {
    shelf.hidden = document.querySelector(`.chapters [href="#${shelf.id}"]`).hidden = !shelf.querySelector(".card:not([hidden])");
  }
  const found = all(".card:not([hidden])").length;
  byId("found").textContent = !words.length ? "" : found ? `${found} found.` : "No plate has those words. Try fewer, or type a formula.";
  const count = ticked().length;
  byId("tray").hidden = !count;
  byId("ticked").textContent = count === 1 ? "1 is ticked." : `${count} are ticked.`;
  history.replaceState(null, "", address() + location.hash);
}

/** Only the user's own files are replaced, so that the reader keeps their place. */
async function listOwnFilesAgain() {
  const page = new DOMParser().parseFromString(await (await fetch(address())).text(), "text/html");
  const own = page.getElementById("own");
  byId("own")?.remove();
  if (own) byId("found").after(own);
  document.querySelector(".chapters").replaceWith(page.querySelector(".chapters"));
  update();
}

byId("q").addEventListener("input", update);
byId("units").addEventListener("change", () => location.assign(address()));
byId("search").addEventListener("submit", (event) => event.preventDefault());
byId("plates").addEventListener("change", update);
// A file may be listed and yet not be drawn; its own page tells why.
byId("plates").addEventListener("error", (event) => event.target.classList.add("missing"), true);
watchFiles(byId("plates").dataset.stamp, listOwnFilesAgain);
update();
