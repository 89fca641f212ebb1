fish <- function(count = 16) {
  set.seed(1)
  group <- rep(c("a", "b"), length.out = count)
  data.frame(u = rnorm(count) + 5 * (group == "b"), v = rnorm(count), group, mass = exp(runif(count, 0, 3)))
}

donors <- function(count = 8) {
  set.seed(2)
  lapply(stats::setNames(seq_len(count), letters[seq_len(count)]), function(d) {
    cbind(u = rnorm(20), v = rnorm(20) + 9 * (d %% 2))
  })
}

quickly <- function(...) analyze(..., manifold = "euclidean", estimator = "gaussian", permutations = 99)

# The share of the variance that lm explains.
explained <- function(formula, data) {
  model <- lm(formula, data)
  1 - sum(resid(model)^2) / sum(scale(model.response(model$model), scale = FALSE)^2)
}
