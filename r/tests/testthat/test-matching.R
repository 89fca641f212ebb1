test_that("a sheet is matched by any column that names the rows, or by its row names", {
  table <- fish()
  right <- explained(cbind(u, v) ~ group, table)
  values <- `rownames<-`(as.matrix(table[1:2]), paste0("s", 1:16))
  sheet <- data.frame(group = table$group, specimen = rownames(values))[order(table$v), ]
  expect_equal(quickly(values, ~ group, sheet)$terms$rSquared, right)
  expect_equal(quickly(table[16:1, 1:2], ~ group, table[order(table$v), 3:4])$terms$rSquared, right)
  expect_error(quickly(values, ~ group, sheet[sheet$specimen != "s5", ]), "the sheet: 's5' has no row")
})

test_that("position is warned of where one side has names, and is silent where neither has", {
  table <- fish()
  expect_silent(quickly(table[1:2], ~ group, table[3:4]))
  expect_warning(quickly(table[1:2], ~ group, table[order(table$v), 3:4]), "order of the observations.*row names")
  expect_warning(quickly(donors(), ~ arm, data.frame(arm = rep(c("c", "t"), 4))), "first row is taken for 'a'")
})

test_that("data is in the response's order as in lm, and what speaks against that is warned of", {
  table <- fish()
  by_v <- order(table$v)
  fresh <- data.frame(u = rev(table$u))[by_v, , drop = FALSE]
  expect_warning(found <- quickly(fresh ~ group, data = table[16:1, 3:4][by_v, ]), "against its row names")
  expect_equal(found$terms$rSquared, explained(u ~ group, table))
  arm <- rep(c("c", "t"), 4)
  expect_warning(quickly(donors(), ~ arm), "only the data have names")
  expect_warning(quickly(table[1:2], ~ group, data = table[by_v, 3:4]), "order of the observations")
  numbered <- data.frame(donor = 1:8, arm)[order(arm), ]
  expect_gt(quickly(stats::setNames(donors(), 1:8), ~ arm, data = numbered)$terms$rSquared, 0.95)
})

test_that("Bioconductor's DataFrame is matched by its row names", {
  skip_if_not_installed("S4Vectors")
  sheet <- S4Vectors::DataFrame(arm = rep(c("c", "t"), each = 4), row.names = letters[c(1, 3, 5, 7, 2, 4, 6, 8)])
  expect_gt(quickly(donors(), ~ arm, sheet)$terms$rSquared, 0.95)
})

test_that("a variable from outside goes by its names, and is never recycled", {
  arm <- stats::setNames(rep(c("c", "t"), each = 4), letters[c(1, 3, 5, 7, 2, 4, 6, 8)])
  expect_gt(quickly(donors(), ~ arm)$terms$rSquared, 0.95)
  short <- c("c", "t", "c", "t")
  expect_error(quickly(donors(), ~ short), "the variable short: it has 4 values.*8 populations")
  expect_error(quickly(stats::setNames(donors(4), c("x", "x", "y", "y"))), "two populations are called 'x'")
})

test_that("a term that varies in one donor is a mistake", {
  cells <- data.frame(donor = rep(letters[1:8], each = 20), arm = rep(c("c", "t"), each = 80), do.call(rbind, donors()))
  cells$arm[3] <- "t"
  expect_error(quickly(cells, ~ arm, population_column = "donor"), "'arm' varies within 1 of the 8.*data, row 3")
})

test_that("ids are matched however large they are", {
  table <- cbind(fish(), id = 1e5 * (1:16))
  found <- quickly(table[c("id", "u", "v")], ~ group, table[16:1, c("group", "id")])
  expect_equal(rownames(found$coordinates)[1], "100000")
  expect_equal(found$terms$rSquared, explained(cbind(u, v) ~ group, table))
})

# The command line's findings for a file are the same from Python; see its test of this name.
test_that("a study has the same findings from frames as from files, however it is shuffled and filtered", {
  for (seed in 1:6) {
    set.seed(seed)
    key <- list(paste0("s", 1:24), 1e5 * sample(24), as.Date("2024-01-01") + 0:23)[[seed %% 3 + 1]]
    sheet <- data.frame(age = runif(24), diet = sample(rep(c("none", "null", "a, b"), 8)), male = sample(24) > 12,
                        cage = factor(sample(rep(0:2, 8)), c(2, 0, 1)), born = as.Date("2023-03-01") + sample(24),
                        litter = sample(6L, 24, TRUE))
    terms <- names(sheet)[c(seed, (seed + 1) %% 6 + 1)]
    each <- if (seed > 3) 12 else 1
    role <- if (each == 1) "id" else "population"
    rows <- rep(1:24, each)
    data <- data.frame(u = rnorm(24 * each) + 3 * scale(xtfrm(factor(sheet[[terms[1]]])))[rows], v = rnorm(24 * each))
    data[[role]] <- key[rows]
    sheet[[role]] <- key
    data <- data[sample(which(!rows %in% sample(24, 3))), ]
    sheet <- sheet[sample(24), ]
    files <- c(tempfile(), tempfile())
    write.csv(data, files[1], row.names = FALSE)
    write.csv(sheet, files[2], row.names = FALSE)
    read <- suppressWarnings(quickly(files[1], reformulate(terms), files[2], level = paste0("cage=", c(2, 0, 1))))
    found <- suppressWarnings(quickly(data, reformulate(terms), sheet))
    expect_equal(found[c("headline", "terms", "effects")], read[c("headline", "terms", "effects")])
    if (each == 1) {
      expect_equal(found$terms$rSquared[1], explained(reformulate(terms[1], "cbind(u, v)"), merge(data, sheet)))
    }
  }
})
