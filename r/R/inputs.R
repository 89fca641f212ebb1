# Writes data frames, matrices and arrays as the tables that the program reads.

# Numbers keep all their digits, and no more than they need.
exact <- function(values) {
  short <- sprintf("%.15g", as.double(values))
  ifelse(is.na(values), NA, ifelse(suppressWarnings(as.double(short)) == values, short, sprintf("%.17g", values + 0)))
}

write_table <- function(frame, path) {
  quoted <- function(text) paste0("\"", gsub("\"", "\"\"", enc2utf8(as.character(text)), fixed = TRUE), "\"")
  cells <- lapply(frame, function(column) {
    ifelse(is.na(column), "NA", if (is.numeric(column)) exact(column) else quoted(column))
  })
  lines <- c(paste(quoted(names(frame)), collapse = ","), do.call(paste, c(unname(cells), sep = ",")))
  writeLines(lines, path, useBytes = TRUE)
  path
}

names_or_numbers <- function(given, count) if (is.null(given)) as.character(seq_len(count)) else given

# An array of p x k x n holds n observations, each a matrix that is taken row by row.
rows_of <- function(x) {
  if (length(dim(x)) != 3) {
    frame <- as.data.frame(x)
    named <- .row_names_info(frame) > 0 && is.character(attr(frame, "row.names")) && !"id" %in% names(frame)
    return(if (named) cbind(id = rownames(frame), frame) else frame)
  }
  size <- dim(x)
  frame <- as.data.frame(t(matrix(aperm(x, c(2, 1, 3)), ncol = size[3])))
  if (size[2] <= 3) names(frame) <- paste0(c("x", "y", "z")[seq_len(size[2])], rep(seq_len(size[1]), each = size[2]))
  cbind(id = names_or_numbers(dimnames(x)[[3]], size[3]), frame)
}

# Returns one table, with the names that the rows of a sheet have in turn.
observations <- function(x) {
  if (!is.list(x) || is.data.frame(x)) {
    if (!is.data.frame(x) && !is.numeric(x)) {
      stop("the data are a data frame, a list of matrices, an array or paths, and not ", class(x)[1], call. = FALSE)
    }
    table <- rows_of(x)
    ids <- if (is.null(table[["id"]])) seq_len(nrow(table)) - 1 else table[["id"]]
    return(list(table = table, names = as.character(unique(ids))))
  }
  populations <- names_or_numbers(names(x), length(x))
  parts <- Map(function(name, each) {
    if (NROW(each) == 0) stop("population '", name, "' is empty", call. = FALSE)
    cbind(population = name, rows_of(if (is.matrix(each)) `rownames<-`(each, NULL) else each))
  }, populations, x)
  if (length(unique(lapply(parts, names))) != 1) stop("the populations differ in their columns", call. = FALSE)
  list(table = do.call(rbind, unname(parts)), names = populations)
}

# Returns the terms as the program spells them, and those of their variables that R can find.
# Takes (1 | id), (x | id), Error(id) and Error(id / x) out of the right side of a formula.
without_subject <- function(terms) {
  operator <- function(call) if (is.call(call)) deparse(call[[1]])[1] else ""
  if (operator(terms) == "(" && operator(terms[[2]]) %in% c("|", "||")) {
    if (!is.name(terms[[2]][[3]])) stop("the subjects are one column, as in (1 | id)", call. = FALSE)
    return(list(subject = as.character(terms[[2]][[3]])))
  }
  if (operator(terms) == "Error") return(list(subject = all.vars(terms)[1]))
  if (operator(terms) != "+" || length(terms) != 3) return(list(terms = terms))
  sides <- lapply(as.list(terms)[-1], without_subject)
  kept <- Filter(Negate(is.null), lapply(sides, `[[`, "terms"))
  list(terms = Reduce(function(a, b) call("+", a, b), kept), subject = unlist(lapply(sides, `[[`, "subject")))
}

design_of <- function(formula, sheet, table) {
  described <- stats::delete.response(stats::terms(formula, keep.order = TRUE))
  variables <- as.list(attr(described, "variables"))[-1]
  if (length(variables) == 0) return(list(terms = NULL, values = list()))
  labels <- vapply(variables, function(each) paste(deparse(each, backtick = FALSE), collapse = ""), "")
  terms <- apply(attr(described, "factors") > 0, 2, function(used) paste0("`", labels[used], "`", collapse = ":"))
  values <- Map(function(each, label) {
    if (label %in% setdiff(names(table), names(sheet)) || (label == "size" && !label %in% names(sheet))) return(NULL)
    tryCatch(eval(each, as.list(sheet), environment(formula)), error = function(e) if (!is.name(each)) stop(e))
  }, variables, labels)
  list(terms = paste(terms, collapse = "+"), values = Filter(function(value) is.atomic(value) && !is.null(value),
                                                             stats::setNames(values, labels)))
}

# A sheet's rows are named by a column of populations or ids, by its row names, or else as the data come.
keyed_sheet <- function(sheet, values, names, population_column, subject) {
  frame <- if (is.data.frame(sheet)) sheet
  for (name in names(values)) {
    if (is.null(frame)) frame <- data.frame(row.names = seq_along(values[[name]]))
    frame[[name]] <- values[[name]]
  }
  if (is.null(frame)) return(NULL)
  key <- utils::head(intersect(c("population", population_column, setdiff("id", subject)), names(frame)), 1)
  if (length(key) == 1) return(cbind(population = as.character(frame[[key]]), frame[names(frame) != key]))
  if (is.character(attr(frame, "row.names"))) return(cbind(population = rownames(frame), frame))
  if (nrow(frame) != length(names)) {
    stop("the sheet has ", nrow(frame), " rows, and needs a column 'population' that names them", call. = FALSE)
  }
  cbind(population = names, frame)
}

# Factors stay factors, and keep the order of their levels.
factor_options <- function(frame) {
  factors <- Filter(Negate(is.numeric), as.list(frame))
  ordered <- lapply(Filter(is.factor, factors), function(column) levels(droplevels(column)))
  list(factor = grep(",", names(factors), value = TRUE, invert = TRUE),
       level = unlist(Map(paste0, names(ordered), "=", ordered), use.names = FALSE))
}
