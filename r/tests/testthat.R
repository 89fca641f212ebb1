library(testthat)
library(bundlemix)

test_check("bundlemix")
