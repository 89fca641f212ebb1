# Evaluates a formula's variables as lm does, and puts each in the table whose rows it is about. The program matches
# those tables with the data.

# The options whose values are columns.
column_options <- c("population_column", "id_column", "label_column", "weight_column", "unit_column", "order_column",
                    "strata", "subject", "recentre", "hold_out", "class", "columns")

columns_named <- function(options) {
  given <- as.character(unlist(options[intersect(column_options, names(options))]))
  c(given, unlist(strsplit(given, ",")))
}

dated_columns <- function(frame, options) {
  if (!is.null(options[["period"]])) names(Filter(function(each) inherits(each, c("Date", "POSIXt")), frame))
}

label_of <- function(expression) paste(deparse(expression, width.cutoff = 500, backtick = FALSE), collapse = "")

# In meta$arm only meta is looked up.
names_in <- function(expression) {
  if (!is.call(expression)) return(all.vars(expression))
  parts <- as.list(expression)[-1]
  if (label_of(expression[[1]]) %in% c("$", "@")) parts <- parts[1]
  as.character(unlist(lapply(parts, names_in)))
}

# Takes (1 | id), (x | id), Error(id) and Error(id / x) out of the right side of a formula.
without_subject <- function(terms) {
  operator <- function(call) if (is.call(call)) deparse(call[[1]])[1] else ""
  if (operator(terms) == "(" && operator(terms[[2]]) %in% c("|", "||")) {
    if (!is.name(terms[[2]][[3]])) stop("the subjects are one column, as in (1 | id)", call. = FALSE)
    return(list(subject = as.character(terms[[2]][[3]])))
  }
  if (operator(terms) == "Error") return(list(subject = all.vars(terms)[1]))
  if (operator(terms) == "-" && length(terms) == 3) {
    left <- without_subject(terms[[2]])
    return(list(terms = call("-", if (is.null(left$terms)) 1 else left$terms, terms[[3]]), subject = left$subject))
  }
  if (operator(terms) != "+" || length(terms) != 3) return(list(terms = terms))
  sides <- lapply(as.list(terms)[-1], without_subject)
  kept <- Filter(Negate(is.null), lapply(sides, `[[`, "terms"))
  list(terms = Reduce(function(a, b) call("+", a, b), kept), subject = unlist(lapply(sides, `[[`, "subject")))
}

# Returns the terms as the program spells them, their variables, and the subjects. Takes the columns that a dot means.
terms_of <- function(formula, dotted) {
  parts <- without_subject(formula[[length(formula)]])
  right <- stats::as.formula(call("~", if (is.null(parts$terms)) 1 else parts$terms), environment(formula))
  if ("." %in% all.vars(right) && length(dotted) == 0) {
    stop("the dot in the formula stands for no column; give data = or sheet =", call. = FALSE)
  }
  columns <- list2DF(stats::setNames(rep(list(0), length(dotted)), dotted))
  described <- stats::terms(right, data = columns, keep.order = TRUE)
  if (!is.null(attr(described, "offset")) || attr(described, "intercept") == 0) {
    stop("a design has an intercept and no offset, so take those out of the formula", call. = FALSE)
  }
  if (length(attr(described, "term.labels")) == 0) return(list(subject = parts$subject))
  variables <- as.list(attr(described, "variables"))[-1]
  labels <- vapply(variables, label_of, "")
  used <- attr(described, "factors") > 0
  spelled <- paste0("`", gsub("`", "", labels), "`")
  list(terms = paste(apply(used, 2, function(own) paste(spelled[own], collapse = ":")), collapse = "+"),
       variables = variables[rowSums(used) > 0], subject = parts$subject)
}

# Returns a variable's values, or NULL for a plain name that is left for the program to find.
evaluated <- function(variable, columns, environment) {
  label <- label_of(variable)
  if (is.name(variable) && !label %in% names(columns)) {
    found <- get0(label, environment)
    if (is.null(found) || is.function(found)) return(NULL)
  }
  formula <- stats::as.formula(call("~", variable), environment)
  values <- tryCatch(
    stats::model.frame(formula, columns[intersect(names(columns), names_in(variable))], na.action = NULL)[[1]],
    error = function(e) {
      made <- "size" %in% setdiff(names_in(variable), names(columns)) && !exists("size", environment)
      stop("the formula's ", label, " cannot be computed: ", conditionMessage(e),
           if (made) ". A shape's size is made only as a plain term, and is a logarithm already", call. = FALSE)
    }
  )
  if (NCOL(values) > 1) {
    stop(label, " is one term of ", NCOL(values), " columns, and a variable here has one; give each as a term of its ",
         "own, as in x + I(x^2)", call. = FALSE)
  }
  if (is.matrix(values)) column_at(values, 1) else values
}

# A sheet is a list of columns with its rows' names, and those of its columns that are in the data's order.
sheet_of <- function(name, frame, labels, positional = character()) {
  list(name = name, frame = as.list(frame), labels = labels, positional = positional)
}

sheet_table <- function(sheet) {
  plain <- Filter(function(values) (is.atomic(values) || inherits(values, "POSIXlt")) && NCOL(values) == 1, sheet$frame)
  uses <- ifelse(names(plain) %in% sheet$positional, "positional", "")
  table_of("sheet", sheet$name, c(row_names_column(sheet$labels), frame_columns(plain, uses)))
}

# Adds a variable to a design, which has the data, some sheets, and other values in which variables are sought.
with_variable <- function(design, variable, environment) {
  label <- gsub("`", "", label_of(variable))
  needed <- names_in(variable)
  home <- Position(function(sheet) any(needed %in% names(sheet$frame)), design$sheets)
  of_data <- intersect(needed, names(design$data$frame))
  if (!is.na(home)) {
    frame <- design$sheets[[home]]$frame
    if (!all(of_data %in% names(frame))) {
      stop(label, " mixes columns of the data and of ", design$sheets[[home]]$name, call. = FALSE)
    }
    design$sheets[[home]]$frame[[label]] <- evaluated(variable, c(frame, design$values), environment)
    if (any(needed %in% design$sheets[[home]]$positional)) {
      design$sheets[[home]]$positional <- c(design$sheets[[home]]$positional, label)
    }
  } else if (length(of_data) > 0) {
    design$data$frame[[label]] <- evaluated(variable, c(design$data$frame, design$values), environment)
  } else {
    design <- with_outsider(design, label, evaluated(variable, design$values, environment), is.name(variable))
  }
  design$labels <- c(design$labels, label)
  design$sources <- c(design$sources, of_data)
  design
}

# Values from outside any table go by their names. Without names they follow the sheet, or else the data.
with_outsider <- function(design, label, values, is_name) {
  named <- !is.null(names(values)) && !anyDuplicated(names(values))
  # A file's own column comes before a variable of that name.
  is_of_file <- all(is_name, design$has_files, !named, !label %in% names(design$values))
  if (is.null(values) || is_of_file) return(design)
  given <- Position(function(sheet) sheet$name == "the sheet" && length(sheet$labels) == length(values), design$sheets)
  if (!named && !is.na(given)) {
    design$sheets[[given]]$frame[[label]] <- values
    design$sheets[[given]]$positional <- c(design$sheets[[given]]$positional, label)
  } else if (!named && length(design$data$frame) > 0 && length(values) == NROW(design$data$frame[[1]])) {
    # As in d$mass, the values may be one of the data's own columns.
    design$sources <- c(design$sources, names(Filter(function(own) identical(own, values), design$data$frame)))
    design$data$frame[[label]] <- values
    design$lends_population <- design$lends_population || label == "population"
  } else {
    own <- sheet_of(paste("the variable", label), stats::setNames(list(values), label), if (named) names(values), label)
    design$sheets <- c(design$sheets, list(own))
  }
  design
}

# A response that is made of a frame's columns has that frame's rows. Of its other columns only those are kept that the
# formula or an option names, and those that name the rows.
with_frame <- function(response, frame, needed, options) {
  coordinates <- names(response$frame)
  joins_vertices <- all(c("x", "y") %in% coordinates)
  wanted <- c(needed, columns_named(options), dated_columns(frame, options), "population",
              if (joins_vertices || !anyDuplicated(frame[["id"]])) "id")
  others <- as.list(frame)[setdiff(intersect(names(frame), wanted), coordinates)]
  observed(c(response$frame, others), attr(frame, "row.names"), coordinates = coordinates)
}

# Returns the tables and the options that state a design. The data are NULL for files and distances.
design_of <- function(data, formula, sheet, frame, options, has_files = FALSE) {
  sheets <- list(
    if (is.data.frame(sheet)) sheet_of("the sheet", sheet, attr(sheet, "row.names")),
    if (is.data.frame(frame)) sheet_of("data", frame, attr(frame, "row.names"), names(frame))
  )
  design <- list(data = data, sheets = Filter(Negate(is.null), sheets), has_files = has_files || is.character(sheet),
                 values = do.call(c, lapply(list(frame, sheet), function(each) {
                   if (is.environment(each) || (is.list(each) && !is.data.frame(each))) as.list(each) else list()
                 })), lends_population = FALSE)
  if (is.character(sheet)) options$sheet <- sheet
  if (!is.null(formula)) {
    stated <- terms_of(formula, dotted_columns(design, formula, options))
    options$terms <- c(stated$terms, options[["terms"]])[1]
    options$subject <- unique(c(options[["subject"]], stated$subject))
    if (length(options[["subject"]]) > 1) stop("only one column can name the subjects", call. = FALSE)
    blocks <- lapply(c(options[["subject"]], options[["strata"]]), as.name)
    for (variable in unique(c(stated$variables, blocks))) {
      design <- with_variable(design, variable, environment(formula))
    }
  }
  if (design$lends_population && is.null(options[["population_column"]])) options$population_column <- "none"
  # A column that a term is computed from is no coordinate.
  kept <- c(design$labels, columns_named(options), data$coordinates, dated_columns(data$frame, options))
  spent <- setdiff(design$sources, c(kept, "id", "population"))
  if (!is.null(data)) design$data$frame <- design$data$frame[!names(design$data$frame) %in% spent]
  wanted <- Filter(function(own) {
    own$name != "data" || is.null(formula) || any(names(own$frame) %in% c(design$labels, columns_named(options)))
  }, design$sheets)
  list(tables = c(if (!is.null(data)) list(input_table(design$data)), lapply(wanted, sheet_table)), options = options)
}

# A dot is every column of the sheets but their keys and the response. With no sheet it is the data's other columns.
dotted_columns <- function(design, formula, options) {
  data <- design$data
  own <- if (length(data$coordinates) > 0) data$frame else Filter(Negate(is.numeric), data$frame)
  all <- c(unlist(lapply(design$sheets, function(sheet) names(sheet$frame))), names(design$values))
  response <- if (length(formula) == 3) all.vars(formula[[2]])
  setdiff(if (length(all) > 0) all else names(own),
          c(response, data$coordinates, "id", "population", columns_named(options)))
}

# Returns the response of a formula, and the frame that it was made of, if any.
response_of <- function(formula, frames) {
  left <- formula[[2]]
  home <- Position(function(each) is.data.frame(each) && any(names_in(left) %in% names(each)), frames)
  values <- do.call(c, lapply(unname(frames), function(each) if (is.character(each)) list() else as.list(each)))
  found <- tryCatch(eval(left, values, environment(formula)), error = function(e) {
    stop("the formula's ", label_of(left), " cannot be computed: ", conditionMessage(e), call. = FALSE)
  })
  if (is.call(left) && identical(left[[1]], quote(cbind)) && NCOL(found) == length(left) - 1) {
    given <- if (is.null(colnames(found))) character(ncol(found)) else colnames(found)
    colnames(found) <- ifelse(nzchar(given), given, vapply(as.list(left)[-1], label_of, ""))
  }
  by_row <- !is.na(home) && length(dim(found)) < 3 && (is.atomic(found) || is.data.frame(found)) &&
    NROW(found) == nrow(frames[[home]])
  list(values = found, name = label_of(left), home = if (by_row) names(frames)[home])
}
