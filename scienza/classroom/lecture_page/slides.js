// From the notebook's page to slides. A piece is a paragraph, a table, a picture or a widget, and a slide is
// a list of pieces. Nothing is moved, since Voilà and the widgets go on writing to the page: pieces are marked,
// and the style sheet shows the chosen ones.

const CODE_TALK = /^(In code|Try)\./;
const REMARK = /^(What to notice|Notice)\./;
const HEADING = "h1, h2, h3, h4, h5, h6, .scienza-step > summary";
const UNSEEN =
  "script, style, hr, br, .jp-Collapser, .jp-InputPrompt, .jp-OutputPrompt, .scienza-beside," +
  ".scienza-step:has(> h4) > summary"; // the line that opens a folded solution
const PICTURE = ":scope > :is(.jp-RenderedImage, .jp-RenderedSVG) > img, :scope > img:only-child";

const imageOf = (element) => (element.matches("img") ? element : element.querySelector(PICTURE));

function isWrapper(element) {
  if (element.matches(".jp-OutputArea-child")) return !!element.querySelector(":scope > .jp-RenderedMarkdown");
  return element.matches(
    "[cell-index], .jp-Cell, .jp-Cell-inputWrapper, .jp-Cell-outputWrapper, .jp-InputArea, .jp-OutputArea," +
      ".jp-RenderedMarkdown, .scienza-step",
  );
}

function talksOfCode(element) {
  if (!element.matches("p")) return false;
  const advisesCall = element.matches(".jp-OutputArea p") && /(^| )Try <code>/.test(element.innerHTML);
  return advisesCall || CODE_TALK.test(element.textContent.trim());
}

function* piecesIn(wrapper) {
  let leftOut = false;
  for (const element of wrapper.children) {
    leftOut = talksOfCode(element) || (leftOut && element.matches("pre, .highlight"));
    element.dataset.lecture = leftOut ? "unseen" : kindOf(element);
    if (element.dataset.lecture === "wrapper") {
      if (element.matches(".scienza-step")) element.open = true;
      yield* piecesIn(element);
    } else if (element.dataset.lecture !== "unseen") yield element;
  }
}

function kindOf(element) {
  if (element.matches(UNSEEN)) return "unseen";
  if (isWrapper(element)) return "wrapper";
  if (element.matches(HEADING)) return "heading";
  if (element.querySelector(".jupyter-widgets")) {
    const drawn = element.querySelector(":scope > * > .widget-vbox > .widget-html svg[role=img]");
    return drawn && !element.querySelector("input[type=text], .scienza-reveal") ? "panel" : "widget";
  }
  const words = element.textContent.trim();
  if (imageOf(element) && !words) return "figure";
  return words || element.querySelector("img, svg, canvas, video, iframe") ? "text" : "unseen";
}

const is = (piece, ...kinds) => kinds.includes(piece.dataset.lecture);
const hasBody = (pieces) => pieces.some((piece) => !is(piece, "heading"));
const cellOf = (piece) => piece.closest("[cell-index]");
const isProse = (piece) => !!piece.closest(".jp-MarkdownCell");
const isStep = (slide) => slide.some((piece) => is(piece, "heading") && !isProse(piece));
const isPrediction = (piece) => !!piece.querySelector(".scienza-reveal");

// The picture that a prediction or a remark comes straight after, if any.
function subjectOf(piece, slides) {
  if (!isPrediction(piece) && !REMARK.test(piece.textContent.trim())) return undefined;
  const pieces = slides.flat();
  const before = pieces.slice(0, pieces.indexOf(piece)).findLast((other) => !isPrediction(other));
  const isPicture = before && is(before, "figure", "panel");
  return isPicture && !isStep(slides.find((slide) => slide.includes(before))) ? before : undefined;
}

// A slide starts at each heading, a step's included, at each Markdown cell, and after a worked solution.
function startsSlide(piece, slide) {
  if (!hasBody(slide)) return false;
  if (is(piece, "heading")) return true;
  return cellOf(piece) !== cellOf(slide.at(-1)) && (isProse(piece) || isStep(slide));
}

function readSlides(stage) {
  const slides = [];
  for (const piece of piecesIn(stage)) {
    if (!slides.length || startsSlide(piece, slides.at(-1))) slides.push([]);
    slides.at(-1).push(piece);
  }
  return slides;
}
