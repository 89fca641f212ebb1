analyze <- function(x, formula = NULL, sheet = NULL, manifold = NULL, ...) {
  if (inherits(x, "formula")) {
    if (length(x) != 3) stop("the formula needs the data on its left, as in coords ~ sex", call. = FALSE)
    if (is.null(sheet)) sheet <- formula
    formula <- x
    x <- eval(formula[[2]], as.list(sheet), environment(formula))
  }
  folder <- tempfile("bundlemix")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  options <- list(manifold = manifold, ...)
  data <- if (!is.character(x)) observations(x)
  if (!is.null(formula)) {
    parts <- without_subject(formula[[length(formula)]])
    formula[[length(formula)]] <- if (is.null(parts$terms)) 1 else parts$terms
    options$subject <- unique(c(options[["subject"]], parts$subject))
    if (length(options[["subject"]]) > 1) stop("only one column can name the subjects", call. = FALSE)
  }
  design <- if (!is.null(formula)) design_of(formula, if (!is.character(sheet)) sheet, data$table)
  keyed <- if (!is.character(sheet)) {
    keyed_sheet(sheet, design$values, data$names, options[["population_column"]], options[["subject"]])
  }
  used <- c(all.vars(formula[[length(formula)]]), options[["strata"]], options[["subject"]])
  columns <- c(as.list(keyed[-1]), as.list(data$table[intersect(names(data$table), setdiff(used, names(keyed)))]))
  options <- c(options, list(terms = design$terms), factor_options(columns))
  if (is.character(sheet)) options$sheet <- sheet
  if (!is.null(keyed)) options$sheet <- write_table(keyed, file.path(folder, "sheet.csv"))
  if (is.null(options[["out"]])) options$out <- file.path(folder, "out")
  headline <- run("analyze", input_files(x, data, folder), options)
  analysis_in(options$out, headline)
}

pairwise <- function(x, manifold = NULL, ...) {
  folder <- tempfile("bundlemix")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  out <- file.path(folder, "distances.csv")
  run("pairwise", input_files(x, observations(x), folder), list(manifold = manifold, out = out, ...))
  stats::as.dist(read_table(out))
}

input_files <- function(x, data, folder) {
  if (is.character(x)) path.expand(x) else write_table(data$table, file.path(folder, "data.csv"))
}
