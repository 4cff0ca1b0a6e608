// Reads and formats the notebooks' tables, so that the article types no computed number.

#let rows(name) = csv("/data/computed/" + name + ".csv", row-type: dictionary)

// The text in `column` of the row that begins with `row`.
#let cell(name, row, column) = rows(name).find(found => found.values().first() == row).at(column)

// The rows that begin with `first`, for a table in which several do.
#let rows-of(name, first) = rows(name).filter(found => found.values().first() == first)

// Typeset such text, with a true minus sign and a power of ten in place of "e-03".
#let number(text) = {
  if text.starts-with("over ") { return text }
  if text.starts-with("< ") { return $< #number(text.slice(2))$ }
  let (digits, ..power) = text.replace("-", "−").split("e")
  if power == () { return digits }
  let exponent = int(power.first().replace("−", "-"))
  if exponent == 0 { return digits }
  if digits == "1" { $10^#exponent$ } else { box($#digits times 10^#exponent$) }
}

#let result(name, row, column) = number(cell(name, row, column))

#let rounded(name, row, column, digits) = calc.round(float(cell(name, row, column)), digits: digits)

// How many printed values in a table ours repeat, digit for digit.
#let matches(name) = {
  let same = ()
  for row in rows(name) {
    for column in row.keys().filter(key => key.ends-with(", printed")) {
      same.push(row.at(column) == row.at(column.replace(", printed", ", ours")))
    }
  }
  [#same.filter(equal => equal).len() of #same.len()]
}

#let picture(name, alt, width: 100%) = image("/figures/" + name + ".pdf", alt: alt, width: width)

// The row for all tables, in the benchmarks' trial of `coefficients`.
#let trial = {
  let cells = read("/docs/benchmarks.md").match(regex("(?m)^\\| all \\| (.*) \\|$")).captures.first().split(" | ")
  ("within", "caution", "behind", "behind-any").zip(cells).to-dict()
}

// A table with rules above and below. Each of `body` is a row.
#let ruled(columns, header, body) = table(
  columns: columns,
  align: (x, _) => if x == 0 { left } else { right },
  stroke: none,
  inset: (x: 6pt, y: 3pt),
  table.hline(),
  table.header(..header),
  table.hline(stroke: 0.5pt),
  ..body.flatten(),
  table.hline(),
)

#let across(count, title) = table.cell(colspan: count, align: center, title)
