// What the paged documents share: their pages, and the parts of a chapter.


#let booklet = json(bytes(sys.inputs.booklet))
#let ink = rgb("#1b3a5c")
#let red = rgb("#c01818")
#let grey = rgb("#5a6875")
#let verdicts = (
  "pass": rgb("#1d7a3c"), "FAIL": red, "sinks": red, "capsizes": red,
  "not assessed": rgb("#946200"), "falls short": rgb("#946200"), "pass in part": rgb("#946200"),
)

#let paged(kind, body) = {
  set document(title: booklet.name + ": " + kind, date: none)
  set text(font: "DejaVu Sans", size: 8.5pt, lang: "en")
  set par(spacing: 0.9em)
  set page(
    paper: "a4",
    margin: (left: 20mm, right: 14mm, top: 15mm, bottom: 17mm),
    footer: context text(7pt, grey)[
      #booklet.name: #kind #h(1fr) Page #counter(page).display() of #counter(page).final().first()
    ],
  )
  show heading: set text(fill: ink)
  show heading.where(level: 1): it => block(width: 100%, above: 2em, inset: (bottom: 4pt), stroke: (bottom: 1.2pt + ink), it)
  show outline.entry.where(level: 1): set text(weight: "bold")
  body
}

#let heading-cell(words) = table.cell(align: bottom, fill: rgb("#eaf0f6"), text(ink, weight: "bold", size: 0.9em, words))

#let tabled(part, height: 15pt) = {
  let (headings, cells, wordy, letters) = part
  let count = headings.len()
  // Widths are reckoned in letters. Where the page is too narrow, the columns of words give way, and wrap.
  let size = if count > 11 { 6.2pt } else { 7pt }
  let letter = 0.63 * size
  let fits = letters.sum() * letter < 176mm
  let widths = letters.zip(wordy).map(((own, words)) => {
    if fits or wordy.all(it => not it) { own * 1fr } else if words and own > 14 { calc.sqrt(own) * 1fr } else { own * letter }
  })
  let width = if part.blank { 100% } else { calc.min(176mm, calc.max(1.7 * letters.sum() * letter, 70mm)) }
  let cell(it) = if type(it) == str { it } else {
    let colour = verdicts.at(it.verdict, default: black)
    text(colour, weight: if colour == red or it.is_total { "bold" } else { "regular" }, it.words)
  }
  block(breakable: cells.len() > 50 * count, above: 1em, below: 1em, width: 100%, {
    if part.caption != "" { block(sticky: true, below: 0.5em, strong(part.caption)) }
    set text(size)
    block(width: width, table(
      columns: widths,
      rows: if part.blank { (auto, height) } else { auto },
      inset: range(count).map(x => (left: if wordy.at(x) and x > 0 { 7pt } else { 2pt }, right: 2pt, y: 2.2pt)),
      align: wordy.map(words => horizon + if words { left } else { right }),
      stroke: if part.blank { 0.4pt + grey } else { (x: none, top: none, bottom: 0.3pt + rgb("#c9d2db")) },
      table.header(..headings.map(heading-cell)),
      ..cells.map(cell),
    ))
    for remark in part.remarks { block(above: 0.5em, text(grey, remark)) }
  })
}

#let shown(parts, anchor) = for (at, part) in parts.enumerate(start: 1) {
  if part.kind == "Heading" {
    if part.page { pagebreak(weak: true) }
    [#heading(level: if part.listed { 2 } else { 3 }, part.title) #label(anchor + "-" + str(at))]
  } else if part.kind == "Table" {
    tabled(part)
  } else if part.kind == "Picture" and part.is_sheet {
    page(flipped: true, align(center, {
      image(bytes(part.svg), format: "svg", height: 95%)
      text(grey, "Reduced. " + part.title)
    }))
  } else if part.kind == "Picture" {
    let height = if part.height == none { auto } else { part.height * 1mm }
    align(center, image(bytes(part.svg), format: "svg", width: 96%, height: height, fit: "contain", alt: part.title))
  } else if part.kind == "Missing" {
    block(width: 100%, inset: 6pt, fill: rgb("#fdeaea"), stroke: (left: 2pt + red))[
      *Missing:* #part.what.
    ]
  } else if part.bullets {
    list(spacing: 0.9em, ..part.paragraphs)
  } else {
    for words in part.paragraphs { par(words) }
  }
}
