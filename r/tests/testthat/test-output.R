specimens <- function(count) {
  set.seed(count)
  data.frame(g = rep(c("a", "b"), length.out = count), u = rnorm(count), v = rnorm(count))
}

test_that("a tilde in out is the home folder", {
  name <- basename(tempfile("bundlemix"))
  skip_if(file.access("~", 2) != 0)
  on.exit(unlink(path.expand(file.path("~", name)), recursive = TRUE))
  found <- analyze(specimens(12), ~ g, manifold = "euclidean", out = file.path("~", name))
  expect_equal(nrow(found$coordinates), 12)
  expect_true(file.exists(file.path("~", name, "result.json")))
  expect_false("~" %in% list.files("."))
})

test_that("the distances of an earlier run are not those of this one", {
  out <- tempfile()
  expect_equal(attr(analyze(specimens(36), ~ g, manifold = "euclidean", out = out)$distances, "Size"), 36)
  large <- suppressWarnings(analyze(specimens(1100), ~ g, manifold = "euclidean", out = out))
  expect_null(large$distances)
  expect_false(file.exists(file.path(out, "distances.csv")))
})

test_that("neither the results nor the report replace an input", {
  out <- tempfile()
  dir.create(out)
  input <- file.path(out, "coordinates.csv")
  write.csv(specimens(12), input, row.names = FALSE)
  before <- readLines(input)
  expect_error(analyze(input, ~ g, manifold = "euclidean", out = out), "an input of this run")
  expect_error(report(analyze(input, ~ g, manifold = "euclidean"), input, open = FALSE), "an input of this analysis")
  expect_equal(readLines(input), before)
})
