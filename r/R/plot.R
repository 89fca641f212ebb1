# Two simple figures in base graphics. The HTML report has the others.

plot.bundlemix_analysis <- function(x, which = c("effects", "ordination"), n = 6, ...) {
  chosen <- if (missing(which) && NROW(x$effects) == 0) "ordination" else match.arg(which)
  invisible(if (chosen == "effects") plot_effects(x, n, ...) else plot_ordination(x, ...))
}

# Plots each effect with its confidence interval in its own panel, since the effects have different units. A significant
# effect has a filled dot.
plot_effects <- function(x, n, ...) {
  if (NROW(x$effects) == 0) stop("this analysis has no effects to plot; try which = \"ordination\"", call. = FALSE)
  rows <- utils::head(x$effects[order(x$effects$adjustedPValue), ], n)
  before <- graphics::par(mfrow = c(ceiling(nrow(rows) / 2), min(2, nrow(rows))), mar = c(4, 1, 3, 1))
  on.exit(graphics::par(before))
  for (row in split(rows, seq_len(nrow(rows)))) {
    none <- if (row$scale == "ratio") 1 else 0
    within <- if (nzchar(row$type)) paste0(" in ", row$type)
    sides <- if (nzchar(row$against)) paste0(": ", row$level, " against ", row$against) else paste0(" ", row$level)
    plot(row$change, 0, xlim = range(none, row$lower, row$upper, row$change, finite = TRUE), yaxt = "n", ylab = "",
         pch = if (row$adjustedPValue <= x$result$provenance$options$significance) 19 else 1,
         xlab = paste0(row$scale, if (nzchar(row$unit) && none == 0) paste0(", ", row$unit), ", with 95% interval"),
         ...)
    graphics::title(paste0(if (row$statistic == "spread") "spread of ", row$measure, within, "\n", row$term, sides,
                           ", adjusted p = ", signif(row$adjustedPValue, 2)), cex.main = 1, font.main = 1)
    graphics::segments(row$lower, 0, row$upper, 0)
    graphics::abline(v = none, lty = 3)
  }
  rows
}

plot_ordination <- function(x, ...) {
  scores <- x$coordinates[intersect(c("PC1", "PC2"), names(x$coordinates))]
  if (length(scores) == 0) {
    if (length(x$distances) == 0) stop("an ordination needs two populations or more", call. = FALSE)
    scores <- suppressWarnings(stats::cmdscale(x$distances, k = min(2, attr(x$distances, "Size") - 1)))
    colnames(scores) <- sprintf("Principal coordinate %d", seq_len(ncol(scores)))
  }
  points <- cbind(as.matrix(scores), 0, 0)[, 1:2]
  plot(points, asp = 1, type = if (x$result$question == "series") "b" else "p", ...)
  if (is.null(x$coordinates)) graphics::text(points, rownames(points), pos = 3, cex = 0.7, xpd = TRUE)
  points
}
