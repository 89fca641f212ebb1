# Writes series.json: one Gaussian coordinate along a series, with R's own answers. Run it in this folder.
set.seed(32)
n <- 36
time <- seq_len(n) - 1
best_break <- function(model, y, places) {
  squares <- sapply(places, function(at) deviance(lm(model, data.frame(y = y, time = time, after = time >= at))))
  places[which.min(squares)]
}

y <- 4 * (time >= 14) + rnorm(n)
at <- best_break(y ~ after, y, 2:(n - 2))
welch <- t.test(y[time >= at], y[time < at])
step <- list(y = y, breaks = list(at), fitted = ave(y, time >= at),
             effect = mean(welch$conf.int), interval = c(welch$conf.int))

y <- 0.5 * time - 15 * (time >= 20) + rnorm(n)
at <- best_break(y ~ after * time, y, 3:(n - 3))
lines <- list(y = y, breaks = list(at), fitted = unname(fitted(lm(y ~ I(time >= at) * time))))

y <- 0.2 * time + rnorm(n)
line <- list(y = y, breaks = list(), fitted = unname(fitted(lm(y ~ time))))

y <- 0.04 * (time - 17)^2 + rnorm(n)
parabola <- list(y = y, breaks = list(), fitted = unname(fitted(lm(y ~ poly(time, 2)))))

source <- paste(R.version.string, "by series.R: least squares by lm over every place of a break, and Welch's test.")
jsonlite::write_json(list(source = source, tolerance = 1e-6,
                          cases = list(step = step, lines = lines, line = line, parabola = parabola)),
                     "series.json", auto_unbox = TRUE, digits = 12)
