// From a slide to screens. What does not fit goes on to the next screen, so that neither prose nor labels shrink.
// Lengths are those of the stage, before it is enlarged to the window.

const PROSE = 18;
const LABEL = 16; // the 12 points of a figure's labels, at the width that the notebook gives the figure
const NARROW = 0.47; // of the stage: a figure no wider than this stands beside its text
const TALLEST = 0.81; // of the stage: what a figure may claim, so that its heading and caption stay with it
const CONTROLS = 70; // two rows, of sliders and of buttons
const HEADLINE = 45;
const QUESTION = 110;
const GIVES_WAY = 0.75; // of its height, which a picture keeps when it is shown again above a remark
const SMALLEST = 0.7; // a screen that is still too full at this size scrolls

// The size at which a figure's labels are as large as the prose.
function fullSize(figure) {
  const image = imageOf(figure);
  const width = ((Number(image.getAttribute("width")) || image.naturalWidth) * PROSE) / LABEL;
  return { width, height: (width * image.naturalHeight) / (image.naturalWidth || 1) };
}

function standsBeside(stage, piece) {
  return is(piece, "figure") && fullSize(piece).width <= NARROW * stage.clientWidth;
}

function leastHeight(stage, piece) {
  if (is(piece, "figure")) return Math.min(fullSize(piece).height, TALLEST * stage.clientHeight);
  const { width, height } = piece.querySelector("svg[role=img]").viewBox.baseVal;
  return Math.min(CONTROLS + (stage.clientWidth * height) / width, stage.clientHeight - HEADLINE);
}

// Put these pieces on the stage, and say whether they fit.
function place(stage, pieces, pictureSize = 1) {
  for (const piece of stage.querySelectorAll("[data-shown]")) {
    if (!pieces.includes(piece)) delete piece.dataset.shown;
  }
  const aside = pieces.some((piece) => is(piece, "text")) && pieces.find((piece) => standsBeside(stage, piece));
  for (const piece of pieces) {
    piece.dataset.shown = piece === aside ? "aside" : aside && is(piece, "text", "widget") ? "narrow" : "wide";
    piece.style.zoom = "";
    if (is(piece, "figure", "panel")) piece.style.minHeight = `${pictureSize * leastHeight(stage, piece)}px`;
  }
  return !overflows(stage);
}

const isDrawn = (piece) => !!piece.querySelector("svg[role=img]");
const overflows = (stage) => stage.scrollHeight > stage.clientHeight + 1;
const widthShare = (piece) => Math.min(1, piece.clientWidth / piece.scrollWidth) || 1;

// A question keeps the figure that it is about. The answer must not change the screens when it shows, so the
// question is not measured: a fixed height is kept for it, and the figure makes way for more.
function hasRoomToAsk(stage, screen) {
  stage.style.paddingBottom = `${QUESTION}px`;
  const fits = place(stage, screen);
  stage.style.paddingBottom = "";
  return fits;
}

function canShare(stage, screen, piece) {
  const pieces = [...screen, piece];
  if (screen.some((other) => is(other, "widget"))) return false;
  if (is(piece, "widget")) {
    const hasPicture = isDrawn(piece) || piece.querySelector("img");
    return !hasPicture && !screen.some((other) => is(other, "panel")) && hasRoomToAsk(stage, screen);
  }
  if (pieces.filter((other) => is(other, "figure", "panel")).length > 1) return false;
  return place(stage, pieces) && pieces.every((other) => other.dataset.shown !== "narrow" || widthShare(other) > SMALLEST);
}

// A prediction or a remark has its picture above it once more, a little smaller.
function withSubject(stage, screen, slides) {
  const body = screen.find((piece) => !is(piece, "heading"));
  const subject = body && !screen.some((piece) => is(piece, "figure", "panel")) && subjectOf(body, slides);
  if (!subject) return screen;
  const pieces = [subject, ...screen.filter((piece) => !is(piece, "heading"))];
  return isPrediction(body) || place(stage, pieces, GIVES_WAY) ? pieces : screen;
}

function screensOf(stage, slide, slides) {
  const screens = [[]];
  for (const piece of slide) {
    const screen = screens.at(-1);
    const endsRemark = screen.length && subjectOf(screen[0], slides) && (isProse(piece) || !is(piece, "text"));
    if (!hasBody(screen) || (!endsRemark && canShare(stage, screen, piece))) {
      screen.push(piece);
      continue;
    }
    const heading = is(piece, "panel", "widget") ? [] : slide.filter((other) => is(other, "heading")).slice(-1);
    const aside = is(piece, "text") ? screen.filter((other) => standsBeside(stage, other)) : [];
    const next = [...heading, ...(aside.length && canShare(stage, [...heading, ...aside], piece) ? aside : [])];
    // A sentence that leads into a formula goes with it.
    const last = screen.at(-1);
    const leadsIn = last.matches("p") && /[:,]$/.test(last.textContent.trim()) && hasBody(screen.slice(0, -1));
    if (leadsIn && canShare(stage, [...next, last], piece)) next.push(screen.pop());
    screens.push([...next, piece]);
  }
  return screens.map((screen) => withSubject(stage, screen, slides));
}

// Show one screen. A formula that is too wide is made smaller, and so is a screen that is a little too full.
function present(stage, screen) {
  place(stage, screen, GIVES_WAY ** 2);
  const texts = screen.filter((piece) => is(piece, "text", "widget") && !isDrawn(piece));
  const shares = texts.map(widthShare);
  const shrink = (size) => texts.forEach((piece, i) => (piece.style.zoom = Math.min(size, shares[i])));
  for (const size of [1, 0.9, 0.8, SMALLEST, 1]) {
    shrink(size);
    if (!overflows(stage)) break;
  }
}
