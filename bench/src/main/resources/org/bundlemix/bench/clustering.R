# Prints mclust's adjusted Rand index on one labelled file: with K given, and with K chosen up to a bound.
suppressMessages(library(mclust))
arguments <- commandArgs(trailingOnly = TRUE)
rows <- read.csv(arguments[1])
values <- rows[names(rows) != "label"]
values <- values[vapply(values, function(column) var(column) > 0, logical(1))]
set.seed(0)
bic <- mclustBIC(values, G = seq_len(as.integer(arguments[3])), verbose = FALSE)
agreement <- function(counts) {
  best <- summary(bic, values, G = counts)
  if (length(best) == 0) 0 else adjustedRandIndex(best$classification, rows$label)
}
cat(agreement(as.integer(arguments[2])), agreement(seq_len(as.integer(arguments[3]))), "\n")
