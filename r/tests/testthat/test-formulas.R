test_that("a formula means what it means to lm", {
  table <- fish()
  mass <- sort(table$mass)
  expect_equal(quickly(table[-3], ~ log(mass))$terms$rSquared, explained(cbind(u, v) ~ log(mass), table))
  found <- quickly(cbind(u, v) ~ ., data = table)
  expect_equal(found$terms$name, c("group", "mass"))
  expect_equal(sum(found$terms$rSquared), explained(cbind(u, v) ~ ., table))
  one <- quickly(u ~ scale(mass) + group, data = table)
  expect_equal(one$effects$measure[1], "u")
  expect_equal(anova(one)$F, anova(lm(u ~ scale(mass) + group, table))[1:2, "F value"])
  expect_warning(quickly(cbind(u, v) ~ v, data = table), "tested against itself")
  expect_error(quickly(u ~ group, data = table, subset = v > 0), "there is no subset")
  table$mass[3] <- NA
  expect_error(quickly(u ~ mass, data = table), "data, row 3: column 'mass' is empty")
  table <- fish()
  expect_error(quickly(u ~ poly(mass, 2), data = table), "poly(mass, 2) is one term of 2 columns", fixed = TRUE)
})

test_that("data may be a list, and a size of the user's own is used", {
  set.seed(1)
  size <- 1:12
  coords <- array(c(0, 2, 3, 1, 0, 0, 2, 3), c(4, 2, 12), list(c("nose", "ear", "hip", "tail"), NULL, NULL))
  coords["nose", 1, ] <- size / 10
  study <- list(shapes = coords + rnorm(96, sd = 0.001), species = gl(2, 1, 12))
  found <- suppressWarnings(analyze(shapes ~ size + species, data = study, manifold = "landmarks", permutations = 99))
  expect_gt(found$terms$rSquared[1], 0.99)
  expect_match(found$headline, "landmark (nose|ear|hip|tail) moves")
})

test_that("distances on the left get their table, and classes are predicted", {
  table <- fish()
  apart <- dist(table[1:2])
  expect_equal(analyze(apart ~ group, data = table)$R2, explained(cbind(u, v) ~ group, table))
  nearest <- apply(as.matrix(apart) + diag(Inf, 16), 1, which.min)
  expect_equal(classify(apart ~ group, data = table)$accuracy, mean(table$group[nearest] == table$group))
})

test_that("columns keep their types and units", {
  frame <- data.frame(depth = c(1, 4, 2))
  frame$scores <- matrix(c(0, 4, 1, 7, 7, 2), 3)
  expect_equal(pairwise(frame, "euclidean"), dist(as.matrix(frame)), ignore_attr = TRUE)
  onset <- structure(c(0.5, 2, 5.5), class = c("circular", "numeric"), circularp = list(units = "hours"))
  expect_warning(expect_equal(pairwise(onset, "torus")[1], pi / 8), "hours")
  hours <- structure(as.POSIXct("2023-10-28 23:00", tz = "UTC") + 3600 * (0:3), tzone = "Europe/Berlin")
  found <- fit(data.frame(population = rep(hours, 5), u = sin(1:20)), "euclidean", estimator = "gaussian")
  expect_equal(names(found$mixtures)[2:3], c("2023-10-29 02:00:00+02:00", "2023-10-29 02:00:00+01:00"))
})

test_that("a level is read in any locale and with a line break", {
  table <- fish()
  before <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", before))
  Sys.setlocale("LC_CTYPE", "C")
  for (bytes in list(c(0xc2, 0xb5, 0x4d), c(0xb5, 0x4d))) {
    table$dose <- factor(table$group, labels = c("no\ndrug", rawToChar(as.raw(bytes))))
    first <- quickly(u ~ dose, data = table)$effects[1, ]
    expect_equal(c(first$against, first$level), c("no\ndrug", "\u00b5M"))
  }
})

test_that("header = FALSE is passed on", {
  file <- tempfile()
  writeLines(c("0,1,2", "0.5,1,2", "3,4,2"), file)
  expect_equal(attr(pairwise(file, "euclidean", header = FALSE), "Size"), 3)
})

test_that("outlines come in lists, and as Momocs keeps them", {
  outline <- function(count, width) cbind(width * cos(2 * pi * (1:count) / count), sin(2 * pi * (1:count) / count))
  seeds <- list(round = lapply(31:33, outline, 1), long = lapply(34:36, outline, 2))
  apart <- pairwise(seeds, "contour")
  expect_equal(attr(apart, "Size"), 6)
  out <- structure(list(coo = stats::setNames(do.call(c, seeds), letters[1:6]), fac = data.frame(kind = gl(2, 3))),
                   class = c("Out", "Coo"))
  found <- suppressWarnings(analyze(out, ~ kind, manifold = "contour", permutations = 99))
  expect_equal(found$distances, apart, ignore_attr = TRUE, tolerance = 0.05)
  expect_equal(labels(found$distances), letters[1:6])
})

test_that("a fit has each sample's moments, and its distances are those of an analysis", {
  fitted <- fit(donors(), "euclidean", estimator = "gaussian")
  expect_equal(c(fitted$mixtures$b$means), unname(colMeans(donors()$b)))
  expect_equal(fitted$mixtures$b$covariances[[1]], unname(cov(donors()$b)))
  expect_output(print(fitted), "8 populations")
  arm <- rep(c("c", "t"), 4)
  found <- quickly(donors(), ~ arm, data.frame(arm, row.names = letters[1:8]))
  expect_equal(distances(fitted), distances(found), ignore_attr = "call")
  expect_equal(fit(donors(2), like = fitted, estimator = "gaussian")$mixtures$b, fitted$mixtures$b)
  expect_equal(as.data.frame(found), found$effects)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_equal(plot(found)$measure[1], "v")
  expect_equal(c(dist(plot(found, "ordination"))), c(found$distances), tolerance = 0.1)
})

test_that("a covariance that is stored as its points is their weighted scatter", {
  points <- matrix(c(1, 2, 0, 4, 0, 1, 2, 2, 5, 7, 7, 7), ncol = 3, byrow = TRUE)
  weights <- c(0.5, 0.3, 0.2)
  expected <- stats::cov.wt(points[c(1, 2, 4), ], weights, method = "ML")
  own <- list(mean = as.list(expected$center), scatter = list(points = list(0, 1, 3), weights = as.list(weights)))
  stored <- list(model = list(points = apply(points, 1, as.list), components = list(own)))
  multiple <- list(shared = list(component = 0, scale = 2))
  expect_equal(bundlemix:::covariance_of(multiple, stored), 2 * expected$cov)
})
