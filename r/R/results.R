# What the program wrote, as data frames and dist objects.

unguarded <- function(names) sub("^'('*[-=+@])", "\\1", names)

read_table <- function(path) {
  if (is.null(path)) return(NULL)
  cells <- utils::read.csv(path, check.names = FALSE, colClasses = "character", na.strings = "", encoding = "UTF-8")
  frame <- list2DF(lapply(cells[-1], as.double))
  dimnames(frame) <- list(unguarded(cells[[1]]), unguarded(names(cells)[-1]))
  frame
}

# Reads a table whose rows have no names, given which of its columns are text.
read_rows <- function(path, texts) {
  if (is.null(path)) return(NULL)
  cells <- utils::read.csv(path, check.names = FALSE, colClasses = "character", na.strings = character(),
                           encoding = "UTF-8")
  cells[texts] <- lapply(cells[texts], unguarded)
  cells[-texts] <- lapply(cells[-texts], as.double)
  stats::setNames(cells, unguarded(names(cells)))
}

records <- function(items, keys) {
  list2DF(lapply(stats::setNames(keys, keys), function(key) {
    c(logical(), unlist(lapply(items, function(item) if (is.null(item[[key]])) NA else item[[key]])))
  }))
}

findings_in <- function(result) {
  keys <- c("kind", "type", "coordinate", "level", "against", "effect", "lower", "upper", "adjustedPValue",
            "statistic", "measure", "unit", "from", "to", "scale", "change", "changeLower", "changeUpper", "sentence")
  with_each <- function(differences, more) lapply(differences, c, more)
  course <- result$course
  if (!is.null(course)) {
    across <- lapply(course$breaks, function(at) with_each(at$differences, list(at = at$name)))
    return(records(c(do.call(c, across), course$drift), c("at", keys)))
  }
  tests <- do.call(c, lapply(result$findings, function(term) c(list(term), term$contrasts)))
  rows <- lapply(tests, function(test) {
    with_each(test$differences, list(term = test$term, contrast = !is.null(test$levels), pValue = test$pValue))
  })
  records(do.call(c, rows), c("term", "contrast", "pValue", keys))
}

analysis_in <- function(folder, headline) {
  # The folder may also hold files of the user's own, so only those that the run lists are read.
  written <- sub("^\\S+  ", "", readLines(file.path(folder, ".bundlemix.sha256"), encoding = "UTF-8"))
  path <- function(name) if (name %in% written) file.path(folder, name)
  result <- jsonlite::read_json(path("result.json"))
  distances <- read_table(path("distances.csv"))
  # These names hold in any later working folder.
  inputs <- normalizePath(vapply(result$provenance$inputs, function(input) input$name, ""), mustWork = FALSE)
  structure(class = "bundlemix_analysis", inputs = inputs, list(
    headline = paste(headline, collapse = " "),
    tests = records(result$findings, c("term", "pValue", "permuted")),
    findings = findings_in(result),
    effects = read_rows(path("findings.csv"), c(1:7, 10, 15)),
    traits = read_rows(path("traits.csv"), 1:2),
    found_types = read_rows(path("found-types.csv"), 1:3),
    terms = records(result$terms, c("name", "df", "rSquared", "f", "pValue")),
    distances = if (!is.null(distances)) stats::as.dist(distances),
    profiles = read_table(path("profiles.csv")),
    coordinates = if (result$question == "specimens") read_table(path("coordinates.csv")),
    result = result,
    page = readLines(path("report.html"), encoding = "UTF-8")
  ))
}

print.bundlemix_analysis <- function(x, ...) {
  writeLines(strwrap(x$headline))
  invisible(x)
}

summary.bundlemix_analysis <- function(object, ...) {
  significant <- function(rows) utils::head(rows[rows$adjustedPValue <= level, ], 10)
  level <- object$result$provenance$options$significance
  filled <- function(rows) Filter(function(column) !all(is.na(column) | column == ""), rows)
  structure(class = "summary.bundlemix_analysis", list(
    headline = object$headline,
    tests = object$tests,
    differences = filled(significant(object$findings)),
    effects = filled(significant(object$effects[setdiff(names(object$effects), c("statistic", "sentence"))]))
  ))
}

print.summary.bundlemix_analysis <- function(x, ...) {
  writeLines(strwrap(x$headline))
  for (table in Filter(nrow, x[c("tests", "effects")])) {
    writeLines("")
    print(table, digits = 3, row.names = FALSE)
  }
  invisible(x)
}

# R cannot tell that two hard links are one file, so a file with an input's very bytes counts as that input.
is_input <- function(file, analysis) {
  inputs <- as.character(attr(analysis, "inputs"))
  alike <- inputs[which(file.size(inputs) == file.size(file))]
  length(alike) > 0 && tools::md5sum(path.expand(file)) %in% tools::md5sum(alike)
}

report <- function(x, file = tempfile(fileext = ".html"), open = interactive()) {
  if (is.character(file) && is_input(file, x)) {
    stop(file, " would be replaced, and it is an input of this analysis; choose another file. Nothing was changed",
         call. = FALSE)
  }
  if (is.character(file) && (dir.exists(file) || !dir.exists(dirname(file)))) {
    stop("cannot write ", file, ": ", if (dir.exists(file)) "it is a folder" else "no such folder", call. = FALSE)
  }
  writeLines(x$page, file, useBytes = TRUE)
  if (open) utils::browseURL(file)
  invisible(file)
}
