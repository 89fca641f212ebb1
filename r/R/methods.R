# S3 methods for the results of analyze and fit.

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

print.bundlemix_fit <- function(x, ...) {
  writeLines(paste("Mixtures of", length(x$mixtures), ngettext(length(x$mixtures), "population", "populations"), "on",
                   x$manifold))
  invisible(x)
}

as.data.frame.bundlemix_analysis <- function(x, ...) as.data.frame(x$effects, ...)

as.data.frame.bundlemix_fit <- function(x, ...) as.data.frame(x$profiles, ...)

anova.bundlemix_analysis <- function(object, ...) {
  if (...length() > 0) stop("anova() takes a single analysis; it cannot compare models", call. = FALSE)
  if (nrow(object$terms) == 0) stop("there is no PERMANOVA table; call analyze() with a formula", call. = FALSE)
  anova_table(object$terms, identical(object$result$provenance$options$sums, "marginal"))
}

anova_table <- function(terms, marginal) {
  table <- data.frame(terms$df, terms$rSquared, terms$f, terms$pValue, row.names = terms$name)
  names(table) <- c("Df", "R2", "F", "Pr(>F)")
  adjusted <- if (marginal) "all terms that do not contain it" else "the terms before it"
  structure(table, class = c("anova", "data.frame"), heading = c(
    "Permutational analysis of variance of the distances", paste0("Each term is adjusted for ", adjusted, "\n")
  ))
}
