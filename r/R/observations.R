# Converts matrices, arrays, lists and other packages' objects to one table, with a row for each observation or vertex.
# The table comes with its row names, each row's population (if the data are a list), and the names of any columns that
# are known to be coordinates.

observed <- function(frame, labels = NULL, populations = NULL, coordinates = character()) {
  list(frame = frame, labels = labels, populations = populations, coordinates = coordinates)
}

is_frame <- function(x) is.data.frame(x) || (isS4(x) && inherits(x, "DataFrame"))

as_frame <- function(x) if (is.data.frame(x)) x else as.data.frame(x, optional = TRUE)

numbers_or <- function(given, count) if (is.null(given)) as.character(seq_len(count)) else given

observations <- function(x, name = "x") {
  if (inherits(x, "Coo")) return(shapes_of(unclass(x)$coo))
  if (inherits(x, "dist")) stop("the data must be observations, not a dist object", call. = FALSE)
  if (is_frame(x)) {
    frame <- as_frame(x)
    return(observed(as.list(frame), attr(frame, "row.names")))
  }
  if (is.list(x) && !is.object(x)) return(populations_of(x))
  if (!is.numeric(x) || length(dim(x)) > 3) {
    stop("the data must be a data frame, a matrix, a p x k x n array, a list of those, or paths, not ", class(x)[1],
         if (is.list(x)) "; extract its coordinates" else if (isS4(x)) "; convert it with as.matrix()", call. = FALSE)
  }
  if (length(dim(x)) == 3) return(matrices_of(x))
  if (length(dim(x)) < 2) return(observed(stats::setNames(list(x), name), names(x)))
  names <- if (is.null(colnames(x))) character(ncol(x)) else colnames(x)
  names[!nzchar(names)] <- paste0("V", which(!nzchar(names)))
  observed(stats::setNames(lapply(seq_len(ncol(x)), column_at, values = x), names), rownames(x))
}

# Converts a p x k x n array to n observations, each a p x k matrix that is flattened row by row.
matrices_of <- function(x) {
  size <- dim(x)
  rows <- dimnames(x)[[1]]
  flat <- t(matrix(aperm(x, c(2, 1, 3)), ncol = size[3]))
  axes <- c("x", "y", "z")[seq_len(size[2])]
  names <- if (!is.null(rows) && identical(rows, dimnames(x)[[2]])) {
    paste(rep(rows, each = size[2]), rows, sep = ":")
  } else if (size[2] > 3) {
    paste0("V", seq_len(ncol(flat)))
  } else if (is.null(rows) || anyDuplicated(rows)) {
    paste0(axes, rep(seq_len(size[1]), each = size[2]))
  } else {
    paste(rep(rows, each = size[2]), axes)
  }
  frame <- stats::setNames(lapply(seq_len(ncol(flat)), column_at, values = flat), names)
  observed(frame, numbers_or(dimnames(x)[[3]], size[3]))
}

# Converts a list of matrices to observations. Square matrices of equal size get one row each. Other shapes, which may
# differ in length, get one row for each vertex.
shapes_of <- function(shapes) {
  shapes <- lapply(shapes, function(each) if (is_frame(each)) as.matrix(each) else each)
  if (!all(vapply(shapes, function(each) is.matrix(each) && is.numeric(each), NA))) {
    stop("every element of a list of shapes must be a numeric matrix", call. = FALSE)
  }
  ids <- numbers_or(names(shapes), length(shapes))
  if (anyDuplicated(ids)) stop("two shapes are called '", ids[anyDuplicated(ids)], "'", call. = FALSE)
  widths <- unique(vapply(shapes, ncol, 0L))
  lengths <- vapply(shapes, nrow, 0L)
  if (length(widths) == 1 && all(lengths == widths)) {
    names <- list(rownames(shapes[[1]]), colnames(shapes[[1]]), ids)
    return(matrices_of(array(unlist(shapes), c(widths, widths, length(ids)), names)))
  }
  if (length(widths) != 1 || !widths %in% 2:3) {
    stop("the matrices in a list must all be square and of equal size, or all have 2 columns, or all have 3",
         call. = FALSE)
  }
  vertices <- do.call(rbind, unname(shapes))
  frame <- stats::setNames(lapply(seq_len(widths), column_at, values = vertices), c("x", "y", "z")[seq_len(widths)])
  observed(c(list(id = rep(ids, lengths)), frame))
}

populations_of <- function(x) {
  names <- numbers_or(names(x), length(x))
  if (length(x) == 0) stop("the list has no populations", call. = FALSE)
  if (!all(nzchar(names))) stop("population ", which(!nzchar(names))[1], " is unnamed; name all or none", call. = FALSE)
  parts <- Map(function(name, each) {
    if (NROW(each) == 0) stop("population '", name, "' is empty", call. = FALSE)
    if (is.list(each) && !is.object(each)) shapes_of(each) else observations(each, "each")
  }, names, x)
  columns <- names(parts[[1]]$frame)
  for (p in seq_along(parts)) {
    own <- names(parts[[p]]$frame)
    odd <- c(setdiff(own, columns), setdiff(columns, own))
    if (length(odd) > 0) {
      stop("the populations differ in their columns: only one of '", names[1], "' and '", names[p], "' has '", odd[1],
           "'", call. = FALSE)
    }
  }
  sizes <- vapply(parts, function(part) NROW(part$frame[[1]]), 0L)
  frame <- lapply(seq_along(columns), function(j) {
    stacked(lapply(parts, function(part) part$frame[[if (identical(names(part$frame), columns)) j else columns[j]]]))
  })
  places <- rep(seq_along(names), sizes)
  named <- all(vapply(parts, function(part) is.character(part$labels), NA))
  observed(stats::setNames(frame, columns)[columns != "population"],
           if (named) unlist(lapply(parts, `[[`, "labels"), use.names = FALSE),
           if (is.null(names(x))) places else structure(places, levels = names, class = "factor"))
}

stacked <- function(parts) {
  if (length(dim(parts[[1]])) == 2) return(do.call(rbind, unname(parts)))
  if (any(vapply(parts, is.factor, NA))) parts <- lapply(parts, as.factor)
  values <- do.call(c, unname(parts))
  attr(values, "circularp") <- attr(parts[[1]], "circularp")
  values
}

input_table <- function(data) {
  labels <- data$labels
  # Row names that the user set to the strings "1", "2", ... are kept as the observations' ids.
  kept <- is.character(labels) && identical(labels, as.character(seq_along(labels)))
  table_of("input", "data", c(
    if (kept) columns_of("", labels, "names") else row_names_column(labels),
    frame_columns(data$frame, ifelse(names(data$frame) %in% data$coordinates, "coordinate", "")),
    if (!is.null(data$populations)) columns_of("population", data$populations, "populations")
  ))
}

matrix_table <- function(distances) {
  values <- as.matrix(distances)
  labels <- numbers_or(rownames(values), nrow(values))
  columns <- stats::setNames(lapply(seq_len(ncol(values)), column_at, values = values), colnames(values))
  table_of("matrix", "the distances", c(columns_of("", labels, "names"), frame_columns(columns)))
}
