# Writes designs.json: one Gaussian coordinate under several designs, with R's own answers. Run it in this folder.
set.seed(32)
noise <- function(rows, by = seq_len(nrow(rows))) rnorm(length(unique(by)))[match(by, unique(by))]
of_lm <- function(fit, name, span = 1) {
  row <- summary(fit)$coefficients[name, ]
  list(effect = span * row[[1]], interval = span * unname(confint(fit)[name, ]), df = fit$df.residual, p = row[[4]])
}
of_t <- function(test) {
  list(effect = mean(test$conf.int), interval = c(test$conf.int), df = unname(test$parameter), p = test$p.value)
}
with_aov <- function(answer, fit, stratum, term) {
  table <- summary(fit)[[paste("Error:", stratum)]][[1]]
  row <- table[trimws(rownames(table)) == term, ]
  stopifnot(isTRUE(all.equal(row[["Pr(>F)"]], answer$p)), table$Df[nrow(table)] == answer$df)
  answer
}
case <- function(name, rows, terms, term, answer, exact = TRUE, ...) {
  c(list(name = name, terms = terms, term = term, exactInterval = exact, rows = rows, ...), answer)
}
cases <- list()

d <- data.frame(g = rep(c("control", "drug"), c(7, 12)))
d$y <- noise(d) * ifelse(d$g == "drug", 1.5, 1) + 1.2 * (d$g == "drug")
cases$welch <- case("Welch's test", d, "g", "g", of_t(t.test(d$y[d$g == "drug"], d$y[d$g == "control"])))

d <- data.frame(g = rep(c("control", "drug"), each = 15))
d$age <- round(50 + 8 * (d$g == "drug") + 6 * noise(d))
d$y <- 0.08 * d$age + 0.6 * (d$g == "drug") + noise(d)
cases$factor <- case("lm, a factor before a covariate", d, "g+age", "g", of_lm(lm(y ~ g + age, d), "gdrug"), FALSE)
cases$covariate <- case("lm, a covariate before a factor", d, "age+g", "age", of_lm(lm(y ~ g + age, d), "age"))

d <- expand.grid(g = c("control", "drug"), sex = c("f", "m"), copy = 1:9)[-c(1, 5, 9, 13, 4, 8, 12), 1:2]
d$y <- 0.7 * (d$g == "drug") + 2 * (d$sex == "m") + noise(d)
cases$crossed <- case("lm, unbalanced and crossed", d, "g+sex", "g", of_lm(lm(y ~ g + sex, d), "gdrug"), FALSE)

d <- expand.grid(visit = c("before", "later"), id = paste0("s", 1:14))[-28, ]
d$g <- ifelse(as.integer(d$id) %% 2 == 0, "control", "drug")
d$y <- 3 * noise(d, d$id) + 0.7 * (d$visit == "later") + noise(d)
cases$blocks <- case("lm, blocks with one sample missing", d, "visit+g", "visit",
                     of_lm(lm(y ~ id + visit, d), "visitlater"), strata = "id")

d <- expand.grid(g = c("control", "drug"), well = 1:4, id = paste0("s", 1:6))[c("g", "id")]
d$y <- noise(d, d$id) + (0.9 + noise(d, d$id)) * (d$g == "drug") + 0.5 * noise(d)
answer <- of_t(t.test(tapply(d$y * ifelse(d$g == "drug", 0.25, -0.25), d$id, sum)))
cases$donors <- case("aov with Error(id / g)", d, "g", "g",
                     with_aov(answer, aov(y ~ g + Error(id / g), d), "id:g", "g"), subject = "id")

d <- expand.grid(time = 0:4, id = paste0("s", 1:16))
d$g <- ifelse(as.integer(d$id) > 8, "drug", "control")
d$y <- noise(d, d$id) + (0.1 + 0.3 * (d$g == "drug") + 0.4 * noise(d, d$id)) * d$time + 0.5 * noise(d)
slopes <- sapply(split(d, d$id), function(own) coef(lm(y ~ time, own))[[2]])
cases$slopes <- case("aov with Error(id / time)", d, "time", "time",
                     with_aov(of_t(t.test(slopes)), aov(y ~ time + Error(id / time), d), "id:time", "time"),
                     subject = "id")
cases$interaction <- case("Welch's test of the subjects' slopes", d, "g*time", "g:time",
                          of_t(t.test(slopes[9:16], slopes[1:8])), subject = "id")
means <- tapply(d$y, d$id, mean)
cases$between <- case("Welch's test of the subjects' means", d, "g*time", "g",
                      of_t(t.test(means[9:16], means[1:8])), subject = "id")

for (name in names(cases)) rownames(cases[[name]]$rows) <- NULL
source <- paste(R.version.string, "by designs.R. Where exactInterval is false, lm pools the variance and we do not.")
jsonlite::write_json(list(source = source, tolerance = 1e-6, cases = unname(cases)), "designs.json",
                     auto_unbox = TRUE, digits = 12, dataframe = "columns")
