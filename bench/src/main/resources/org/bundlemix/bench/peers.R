# Times ecp's E-divisive on series.txt. Prints the library, the seconds and the 0-based change points.
if (!requireNamespace("ecp", quietly = TRUE)) quit(status = 3)
series <- as.matrix(read.table("series.txt"))
set.seed(0)
seconds <- system.time(found <- ecp::e.divisive(series, sig.lvl = 0.01, R = 499, min.size = 30))[["elapsed"]]
cat("R ecp ", format(packageVersion("ecp")), "\n", seconds, "\n", sep = "")
cat(head(found$estimates[-1], -1) - 1, "\n")
