# Reads the Java program's output files as data frames and dist objects.

unguarded <- function(names) sub("^'('*[-=+@])", "\\1", names)

read_table <- function(path) {
  if (is.null(path)) return(NULL)
  cells <- utils::read.csv(path, check.names = FALSE, colClasses = "character", na.strings = "", encoding = "UTF-8")
  frame <- list2DF(lapply(cells[-1], as.double))
  dimnames(frame) <- list(unguarded(cells[[1]]), unguarded(names(cells)[-1]))
  frame
}

read_distances <- function(path) if (!is.null(path)) stats::as.dist(read_table(path))

# Reads a CSV table that has no row names. The argument texts gives the indices of its text columns.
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

term_keys <- c("name", "df", "rSquared", "f", "pValue")

# Returns a function from an output file's name to its path, or to NULL if this run did not write that file. The run's
# manifest decides, because the folder may also hold the user's own files.
files_in <- function(folder) {
  written <- sub("^\\S+  ", "", readLines(file.path(folder, ".bundlemix.sha256"), encoding = "UTF-8"))
  function(name) if (name %in% written) file.path(folder, name)
}

analysis_in <- function(folder, headline) {
  path <- files_in(folder)
  result <- jsonlite::read_json(path("result.json"))
  # Absolute paths stay valid if the working folder changes later.
  inputs <- normalizePath(vapply(result$provenance$inputs, function(input) input$name, ""), mustWork = FALSE)
  structure(class = "bundlemix_analysis", inputs = inputs, list(
    headline = paste(headline, collapse = " "),
    tests = records(result$findings, c("term", "pValue", "permuted")),
    findings = findings_in(result),
    effects = read_rows(path("findings.csv"), c(1:7, 10, 15)),
    traits = read_rows(path("traits.csv"), 1:2),
    found_types = read_rows(path("found-types.csv"), 1:3),
    terms = records(result$terms, term_keys),
    distances = read_distances(path("distances.csv")),
    profiles = read_table(path("profiles.csv")),
    coordinates = if (result$question == "specimens") read_table(path("coordinates.csv")),
    result = result,
    page = readLines(path("report.html"), encoding = "UTF-8")
  ))
}

fit_in <- function(folder) {
  file <- file.path(folder, "mixtures.json")
  stored <- jsonlite::read_json(file)
  mixtures <- lapply(stored$mixtures, function(mixture) {
    list(weights = vapply(mixture$components, function(each) as.double(each$weight), 0),
         means = matrix_of(lapply(mixture$components, `[[`, "mean")),
         covariances = lapply(mixture$components, covariance_of, stored))
  })
  path <- files_in(folder)
  structure(class = "bundlemix_fit", text = readChar(file, file.size(file), useBytes = TRUE), list(
    manifold = stored$manifold,
    mixtures = stats::setNames(mixtures, vapply(stored$mixtures, `[[`, "", "name")),
    profiles = read_table(path("profiles.csv")),
    labels = read_rows(path("labels.csv"), 1:2),
    traits = read_rows(path("traits.csv"), 1:2),
    found_types = read_rows(path("found-types.csv"), 1:3)
  ))
}

matrix_of <- function(rows) matrix(as.double(unlist(rows)), nrow = length(rows), byrow = TRUE)

# Returns a component's covariance matrix, which a mixtures file stores in one of five forms. A factor with no rows
# represents a zero covariance.
covariance_of <- function(component, stored) {
  if (!is.null(component[["covariance"]])) return(matrix_of(component[["covariance"]]))
  if (!is.null(component[["factor"]])) {
    return(if (length(component[["factor"]]) == 0) 0 else crossprod(matrix_of(component[["factor"]])))
  }
  if (!is.null(component[["lowRank"]])) {
    product <- crossprod(matrix_of(component$lowRank$factor))
    return(product + diag(component$lowRank$noise, nrow(product)))
  }
  if (!is.null(component[["scatter"]])) {
    points <- matrix_of(stored$model$points[unlist(component$scatter$points) + 1])
    return(crossprod(sweep(points, 2, unlist(component$mean)) * sqrt(unlist(component$scatter$weights))))
  }
  component$shared$scale * covariance_of(stored$model$components[[component$shared$component + 1]], stored)
}

# Returns whether a file is an input of the analysis. R cannot detect hard links, so any file with exactly the same
# contents as an input counts as that input.
is_input <- function(file, analysis) {
  inputs <- as.character(attr(analysis, "inputs"))
  alike <- inputs[which(file.size(inputs) == file.size(file))]
  length(alike) > 0 && tools::md5sum(path.expand(file)) %in% tools::md5sum(alike)
}

report <- function(x, file = tempfile(fileext = ".html"), open = interactive()) {
  if (is.character(file) && is_input(file, x)) {
    stop(file, " is an input of this analysis, so it was not overwritten; choose another file for the report",
         call. = FALSE)
  }
  if (is.character(file) && (dir.exists(file) || !dir.exists(dirname(file)))) {
    stop("cannot write ", file, ": ", if (dir.exists(file)) "it is a folder" else "no such folder", call. = FALSE)
  }
  writeLines(x$page, file, useBytes = TRUE)
  if (open) utils::browseURL(file)
  invisible(file)
}
