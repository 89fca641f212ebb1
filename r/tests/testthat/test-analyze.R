clouds <- function() {
  set.seed(1)
  lapply(1:12, function(p) cbind(a = rnorm(60), b = rnorm(60) + 2 * (p > 6)))
}

test_that("the macaques have the distances of shapes, and the table of vegan", {
  skip_if_not_installed("shapes")
  skip_if_not_installed("vegan")
  data("macaques", package = "shapes", envir = environment())
  found <- analyze(macaques$x ~ macaques$group, manifold = "landmarks:dim=3")
  expect_equal(found$distances[1], 0.121864751888, tolerance = 1e-10)
  table <- vegan::adonis2(found$distances ~ macaques$group, permutations = 0)
  expect_equal(c(found$terms$rSquared, found$terms$f), c(table$R2[1], table$F[1]), tolerance = 1e-10)
  expect_equal(nrow(found$coordinates), 18)
  expect_equal(pairwise(macaques$x, "landmarks:dim=3"), found$distances, ignore_attr = TRUE)
})

test_that("a list of matrices is a series, or has a design whose levels keep their order", {
  series <- analyze(clouds(), manifold = "euclidean", estimator = "gaussian")
  expect_output(print(series), "changes at 7")
  expect_equal(series$findings$coordinate[1], "b")
  dose <- factor(rep(c(1, 2), each = 6), levels = c(2, 1))
  groups <- analyze(clouds(), ~ dose, manifold = "euclidean", estimator = "gaussian")
  expect_equal(c(groups$findings$against[1], groups$findings$level[1]), c("2", "1"))
  expect_equal(groups$profiles[["mean of a"]], vapply(clouds(), function(cloud) mean(cloud[, "a"]), 0))
  expect_output(print(summary(groups)), "adjustedPValue")
  expect_match(readLines(report(groups), n = 1), "doctype")
})

test_that("a data frame may hold its own design, of populations or of specimens", {
  cells <- data.frame(well = rep(1:12, each = 60), drug = rep(c("no", "yes, \"much\""), each = 360))
  cells <- cbind(cells, do.call(rbind, clouds()))
  found <- analyze(cells, ~ drug, manifold = "euclidean", population_column = "well", estimator = "gaussian")
  expect_equal(c(found$result$question, found$findings$level[1]), c("groups", "yes, \"much\""))
  flowers <- suppressWarnings(analyze(iris, ~ Species, manifold = "euclidean", permutations = 99))
  expect_equal(flowers$distances, dist(iris[1:4]), ignore_attr = TRUE)
})

test_that("errors and warnings are worded for R", {
  off <- list(rbind(c(5, 5, 5), c(0, 0, 1), c(0, 0.6, 0.8)))
  expect_error(analyze(off, manifold = "sphere"), "skip_invalid = TRUE")
  expect_warning(pairwise(off, "sphere", skip_invalid = TRUE), "skipped 1")
  home <- Sys.getenv("JAVA_HOME")
  on.exit(Sys.setenv(JAVA_HOME = home))
  Sys.setenv(JAVA_HOME = tempfile())
  expect_error(pairwise(off, "sphere"), "No Java was found; install Java 17")
})

test_that("an effect is the difference of two means, with Welch's interval", {
  two <- droplevels(iris[iris$Species != "setosa", ])
  found <- analyze(two, ~ Species, manifold = "euclidean")
  first <- found$effects[1, ]
  welch <- t.test(two[[first$measure]] ~ two$Species)
  expect_equal(c(first$from, first$to), unname(welch$estimate))
  expect_equal(c(first$lower, first$upper), -rev(as.vector(welch$conf.int)))
  expect_true(grepl(first$sentence, found$headline, fixed = TRUE))
})

test_that("a random effect in the formula names the subjects", {
  set.seed(1)
  sheet <- expand.grid(drug = c("control", "dose"), well = 1:2, id = letters[1:5])
  x <- matrix(rnorm(40), 20) + 3 * (sheet$drug == "dose")
  for (formula in list(~ drug + (1 | id), ~ drug + Error(id / drug))) {
    found <- analyze(x, formula, sheet, manifold = "euclidean")
    expect_equal(found$tests$permuted, "by the effect in each id")
  }
})
