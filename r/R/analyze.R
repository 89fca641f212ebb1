# The exported functions, each of which runs a command of the bundlemix program.

analyze <- function(x, formula = NULL, sheet = NULL, manifold = NULL, ..., data = NULL) {
  options <- options_of(manifold = manifold, ...)
  if (inherits(x, "formula")) {
    if (is.null(sheet)) sheet <- formula
    formula <- x
  } else if (!is.null(formula) && (!inherits(formula, "formula") || length(formula) != 2)) {
    stop("the second argument must be a one-sided formula, as in ~ sex; pass a sample sheet as sheet =",
         call. = FALSE)
  }
  frames <- list(data = design_frame(data, "data"), sheet = design_frame(sheet, "sheet"))
  given <- if (inherits(x, "formula")) given_by(formula, frames, options) else list(values = x, frames = frames)
  x <- given$values
  frames <- given$frames
  if (inherits(x, "dist")) {
    design <- design_of(NULL, formula, frames$sheet, frames$data, options)
    return(anova_table(records(json_of("anova", x, design)$terms, term_keys), isTRUE(options[["marginal"]])))
  }
  if (inherits(x, "Coo") && is.null(frames$data) && length(unclass(x)$fac) > 0) frames$data <- unclass(x)$fac
  observed <- given$observed
  if (is.null(observed) && !is.character(x)) observed <- observations(x, c(given$name, "x")[1])
  if (isTRUE(given$lends_population) && is.null(options[["population_column"]])) options$population_column <- "none"
  design <- design_of(observed, formula, frames$sheet, frames$data, options, is.character(x))
  in_folder("analyze", x, design, analysis_in)
}

# Returns the observations that a formula specifies, and the remaining data frames in which to look up its other
# variables.
given_by <- function(formula, frames, options) {
  if (length(formula) != 3) {
    if (!is.data.frame(frames$data)) stop("the formula needs a response, as in coords ~ sex", call. = FALSE)
    return(list(values = frames$data, frames = frames["sheet"]))
  }
  response <- response_of(formula, frames)
  given <- list(values = response$values, name = response$name, frames = frames)
  if (is.null(response$home)) return(given)
  frame <- frames[[response$home]]
  needed <- all.vars(formula[[3]])
  if ("." %in% needed) needed <- c(needed, setdiff(names(frame), c(all.vars(formula[[2]]), "id", "population")))
  given$observed <- with_frame(observations(response$values, response$name), frame, needed, options)
  given$lends_population <- "population" %in% needed
  given$frames <- frames[names(frames) != response$home]
  given
}

design_frame <- function(given, argument) {
  if (is_frame(given) || is.matrix(given)) return(as_frame(given))
  if (!is.null(given) && !is.list(given) && !is.environment(given) && !(argument == "sheet" && is.character(given))) {
    stop(argument, " must be a data frame", if (argument == "sheet") " or a path" else " or a list", ", not ",
         class(given)[1], call. = FALSE)
  }
  given
}

# Returns the tables and options for a command that has no design, whose sample sheet can only identify batches.
plain_design <- function(x, options) {
  sheet <- design_frame(options[["sheet"]], "sheet")
  options$sheet <- NULL
  design_of(if (!is.character(x)) observations(x), NULL, sheet, NULL, options)
}

fit <- function(x, manifold = NULL, ...) {
  in_folder("fit", x, plain_design(x, options_of(manifold = manifold, ...)), function(folder, printed) fit_in(folder))
}

pairwise <- function(x, manifold = NULL, ...) {
  in_file("pairwise", if (is.character(x)) x, plain_design(x, options_of(manifold = manifold, ...)), read_distances)
}

distances <- function(x, ...) {
  options <- options_of(...)
  if (inherits(x, "bundlemix_analysis") && length(options) == 0 && !is.null(x$distances)) return(x$distances)
  fits <- if (inherits(x, "bundlemix_fit")) list(x) else x
  if (is.character(x)) return(in_file("distance", x, list(options = options), read_distances))
  if (!is.list(fits) || length(fits) == 0 || !all(vapply(fits, inherits, NA, "bundlemix_fit"))) {
    stop("distances() needs a result of fit(), a list of such results, an analysis that has distances, or paths of ",
         "mixture files; for distances between observations, use pairwise()", call. = FALSE)
  }
  texts <- stats::setNames(lapply(fits, attr, "text"), paste0("fit", seq_along(fits)))
  in_file("distance", NULL, list(options = options, mixtures = texts), read_distances)
}

classify <- function(x, formula = NULL, sheet = NULL, ..., data = NULL) {
  frames <- list(data = design_frame(data, "data"), sheet = design_frame(sheet, "sheet"))
  if (inherits(x, "formula") && length(x) == 3) {
    if (is.null(sheet)) frames["sheet"] <- list(design_frame(formula, "sheet"))
    formula <- x
    x <- response_of(formula, frames)$values
  }
  if (is.character(formula) && length(formula) == 1) {
    formula <- stats::as.formula(call("~", as.name(formula)), parent.frame())
  }
  classes <- if (inherits(formula, "formula")) terms_of(formula, character())$variables
  if (length(classes) != 1) stop("the formula must name one class variable, as in d ~ species", call. = FALSE)
  design <- design_of(NULL, formula, frames$sheet, frames$data, options_of(class = label_of(classes[[1]]), ...))
  design$options$hold_out <- c(design$options[["hold_out"]], design$options[["subject"]])[1]
  design$options[c("terms", "subject")] <- NULL
  if (inherits(x, c("bundlemix_analysis", "bundlemix_fit"))) x <- distances(x)
  json_of("classify", x, design, simplify = TRUE)
}

# Runs a command on distances, given in memory or as a path, and returns its parsed JSON output.
json_of <- function(command, distances, design, simplify = FALSE) {
  if (!is.character(distances)) {
    if (!inherits(distances, "dist") && !is.matrix(distances) && !is.data.frame(distances)) {
      stop("the distances must be a dist object, a square matrix or a path, not ", class(distances)[1], call. = FALSE)
    }
    design$tables <- c(list(matrix_table(distances)), design$tables)
  }
  read <- function(path) jsonlite::read_json(path, simplifyVector = simplify)
  in_file(command, if (is.character(distances)) distances, design, read)
}

in_folder <- function(command, x, design, read) {
  if (is.null(design$options[["out"]])) {
    design$options$out <- tempfile("bundlemix")
    on.exit(unlink(design$options$out, recursive = TRUE))
  }
  printed <- run(command, if (is.character(x)) x, design)
  read(design$options$out, printed)
}

in_file <- function(command, paths, design, read) {
  if (is.null(design$options[["out"]])) {
    design$options$out <- tempfile("bundlemix")
    on.exit(unlink(design$options$out))
  }
  run(command, paths, design)
  read(design$options$out)
}
