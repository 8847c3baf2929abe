// The keys, the place in the lecture, and the line at the foot of the screen.

const TURNS = { PageDown: 1, ArrowRight: 1, ArrowDown: 1, " ": 1, PageUp: -1, ArrowLeft: -1, ArrowUp: -1 };
const TYPING = "input:not([type=checkbox], [type=radio], [type=range]), textarea, select, [contenteditable=true]";
const SLIDING = "[role=slider], input[type=range], input[type=radio]";
const PRESSING = "button, summary, input[type=checkbox], input[type=radio]";

const stage = document.querySelector("#rendered_cells > div");
const foot = document.createElement("footer");
foot.id = "lecture-foot";
foot.innerHTML =
  '<span></span><button aria-label="Back">‹</button><output></output><button aria-label="Forward">›</button>';
stage.after(foot);
const [section, back, counter, forward] = foot.children;

// The address holds the place, as in #12.2, so that a reload comes back to it.
let [slideIndex, screenIndex] = placeInAddress();
let slides = [];
let screens = [];
const revealed = new WeakSet();

function placeInAddress() {
  const [, slide = 1, screen = 1] = location.hash.match(/^#([1-9]\d*)(?:\.([1-9]\d*))?$/) ?? [];
  return [slide - 1, screen - 1];
}

// Outputs arrive one by one, so the place that was asked for may not exist yet.
const slideNow = () => Math.min(slideIndex, slides.length - 1);
const screenNow = () => Math.min(screenIndex, screens.length - 1);
const placeText = () => `${slideNow() + 1}${screens.length > 1 ? `.${screenNow() + 1}` : ""}`;

function draw() {
  slides = readSlides(stage);
  if (!slides.length) return;
  const scrolled = stage.scrollTop;
  screens = screensOf(stage, slides[slideNow()], slides);
  present(stage, screens[screenNow()]);
  stage.scrollTop = scrolled;
  const title = slides.slice(0, slideNow() + 1).flat().findLast((piece) => piece.matches("h1, h2"));
  section.textContent = title?.textContent.replace("¶", "") ?? "";
  counter.textContent = `${placeText()} / ${slides.length}`;
}

function goTo(slide, screen) {
  [slideIndex, screenIndex] = [slide, screen];
  document.activeElement?.blur();
  stage.scrollTop = 0;
  draw();
  [slideIndex, screenIndex] = [slideNow(), screenNow()];
  history.replaceState(null, "", `#${placeText()}`);
}

// Each answer is asked for once, so that a kernel that has stopped cannot hold up the lecture.
function reveal() {
  const waiting = [...stage.querySelectorAll(".scienza-reveal, details:not([open], .scienza-step) > summary")];
  const button = waiting.find((each) => each.checkVisibility() && !each.disabled && !revealed.has(each));
  if (!button) return false;
  revealed.add(button);
  button.click();
  return true;
}

function scrollOn(way) {
  const before = stage.scrollTop;
  if (overflows(stage)) stage.scrollTop += way * 0.8 * stage.clientHeight;
  return Math.abs(stage.scrollTop - before) > 1;
}

function turn(way) {
  if (!slides.length || (way > 0 && reveal()) || scrollOn(way)) return;
  if (screens[screenNow() + way]) goTo(slideNow(), screenNow() + way);
  else if (slides[slideNow() + way]) goTo(slideNow() + way, way > 0 ? 0 : Infinity);
}

// A clicker sends Page Up and Page Down, so those two turn wherever the focus is.
function belongsToControl({ key, target }) {
  if (key.startsWith("Page")) return false;
  return !!target.closest(`${TYPING}, ${key === " " ? PRESSING : SLIDING}`);
}

function onKey(event) {
  if (event.key === "Escape") document.activeElement?.blur();
  if (event.ctrlKey || event.altKey || event.metaKey || belongsToControl(event)) return;
  if (event.key in TURNS) turn(event.key === " " && event.shiftKey ? -1 : TURNS[event.key]);
  else if (event.key === "Home") goTo(0, 0);
  else if (event.key === "End") goTo(Infinity, Infinity);
  else return;
  event.preventDefault();
  event.stopPropagation();
}

let drawing = 0;
function drawSoon() {
  cancelAnimationFrame(drawing);
  drawing = requestAnimationFrame(draw);
}

// Enlarge everything together, so that a screen holds what a window 1000 by 560 would.
// The outer size ignores the browser's own zoom, so Ctrl + and Ctrl - still work.
function fitToWindow() {
  const zoom = Math.min((outerWidth || innerWidth) / 1000, (outerHeight || innerHeight) / 560);
  document.documentElement.style.setProperty("--lecture-zoom", Math.max(0.8, zoom));
  drawSoon();
}

// A slider's move changes no layout, and must not wait for one.
const movesPanel = ({ target }) => target.closest("[data-lecture=panel]");
new MutationObserver((changes) => changes.every(movesPanel) || drawSoon()).observe(stage, {
  childList: true,
  subtree: true,
});
new ResizeObserver(drawSoon).observe(stage.parentElement);
stage.addEventListener("load", drawSoon, true);
stage.addEventListener("toggle", drawSoon, true);
document.fonts.addEventListener("loadingdone", drawSoon);
addEventListener("keydown", onKey, true);
// After a click with the mouse, space turns the slide and does not press the button again.
addEventListener("click", (event) => event.detail && event.target.closest("button, summary")?.blur());
addEventListener("hashchange", () => goTo(...placeInAddress()));
addEventListener("resize", fitToWindow);
back.addEventListener("click", () => turn(-1));
forward.addEventListener("click", () => turn(1));
fitToWindow();
