# Evaluates a formula's variables as lm does, and adds each one to the table whose rows it describes. The Java program
# then matches the rows of those tables to the data.

# The options whose values are column names.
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

# Returns the variable names that an expression looks up. For meta$arm, that is only meta.
names_in <- function(expression) {
  if (!is.call(expression)) return(all.vars(expression))
  parts <- as.list(expression)[-1]
  if (label_of(expression[[1]]) %in% c("$", "@")) parts <- parts[1]
  as.character(unlist(lapply(parts, names_in)))
}

# Removes (1 | id), (x | id), Error(id) and Error(id / x) from the right side of a formula. Returns the remaining terms,
# and the name of the subject variable.
without_subject <- function(terms) {
  operator <- function(call) if (is.call(call)) deparse(call[[1]])[1] else ""
  if (operator(terms) == "(" && operator(terms[[2]]) %in% c("|", "||")) {
    if (!is.name(terms[[2]][[3]])) stop("the subject must be a single column, as in (1 | id)", call. = FALSE)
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

# Returns a formula's terms in the Java program's syntax, their variables, and the subject variable. The argument dotted
# lists the columns that a dot in the formula stands for.
terms_of <- function(formula, dotted) {
  parts <- without_subject(formula[[length(formula)]])
  right <- stats::as.formula(call("~", if (is.null(parts$terms)) 1 else parts$terms), environment(formula))
  if ("." %in% all.vars(right) && length(dotted) == 0) {
    stop("there are no columns for the dot in the formula to stand for; give data = or sheet =", call. = FALSE)
  }
  columns <- list2DF(stats::setNames(rep(list(0), length(dotted)), dotted))
  described <- stats::terms(right, data = columns, keep.order = TRUE)
  if (!is.null(attr(described, "offset")) || attr(described, "intercept") == 0) {
    stop("the formula must have an intercept and no offset; remove any - 1, + 0 or offset()", call. = FALSE)
  }
  if (length(attr(described, "term.labels")) == 0) return(list(subject = parts$subject))
  variables <- as.list(attr(described, "variables"))[-1]
  labels <- vapply(variables, label_of, "")
  used <- attr(described, "factors") > 0
  spelled <- paste0("`", gsub("`", "", labels), "`")
  list(terms = paste(apply(used, 2, function(own) paste(spelled[own], collapse = ":")), collapse = "+"),
       variables = variables[rowSums(used) > 0], subject = parts$subject)
}

# Returns a variable's values, or NULL for a bare name that is not found in R, which the Java program then looks up.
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
           if (made) ". The built-in size of a shape works only as a bare term, and is already a logarithm",
           call. = FALSE)
    }
  )
  if (NCOL(values) > 1) {
    stop(label, " is one term of ", NCOL(values), " columns, but a term must have only one; give each column as a ",
         "separate term, as in x + I(x^2)", call. = FALSE)
  }
  if (is.matrix(values)) column_at(values, 1) else values
}

# Returns a sample sheet: its name in messages, its columns, its row names, and the names of those columns that are in
# the same order as the data (matched by position).
sheet_of <- function(name, frame, labels, positional = character()) {
  list(name = name, frame = as.list(frame), labels = labels, positional = positional)
}

sheet_table <- function(sheet) {
  plain <- Filter(function(values) (is.atomic(values) || inherits(values, "POSIXlt")) && NCOL(values) == 1, sheet$frame)
  uses <- ifelse(names(plain) %in% sheet$positional, "positional", "")
  table_of("sheet", sheet$name, c(row_names_column(sheet$labels), frame_columns(plain, uses)))
}

# Evaluates a formula variable and adds it to a design. A design holds the observed data, the sample sheets, and other
# values in which variables are looked up.
with_variable <- function(design, variable, environment) {
  label <- gsub("`", "", label_of(variable))
  needed <- names_in(variable)
  home <- Position(function(sheet) any(needed %in% names(sheet$frame)), design$sheets)
  of_data <- intersect(needed, names(design$data$frame))
  if (!is.na(home)) {
    frame <- design$sheets[[home]]$frame
    if (!all(of_data %in% names(frame))) {
      stop(label, " cannot be computed, because it combines columns of the data with columns of ",
           design$sheets[[home]]$name, call. = FALSE)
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

# Adds a variable that belongs to no table. Named values are matched by name. Unnamed values are matched by position, to
# the sample sheet or else to the data.
with_outsider <- function(design, label, values, is_name) {
  named <- !is.null(names(values)) && !anyDuplicated(names(values))
  # A column in an input file takes precedence over an R variable of the same name.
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

# Combines a response that was computed from a data frame's columns with that frame's row names. Of the frame's other
# columns, it keeps only those that the formula or an option mentions, and those that identify the rows.
with_frame <- function(response, frame, needed, options) {
  coordinates <- names(response$frame)
  joins_vertices <- all(c("x", "y") %in% coordinates)
  wanted <- c(needed, columns_named(options), dated_columns(frame, options), "population",
              if (joins_vertices || !anyDuplicated(frame[["id"]])) "id")
  others <- as.list(frame)[setdiff(intersect(names(frame), wanted), coordinates)]
  observed(c(response$frame, others), attr(frame, "row.names"), coordinates = coordinates)
}

# Returns the tables and options that describe a design to the Java program. The argument data is NULL if the input is
# files or distances.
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
    if (length(options[["subject"]]) > 1) stop("only one column may identify the subjects", call. = FALSE)
    blocks <- lapply(c(options[["subject"]], options[["strata"]]), as.name)
    for (variable in unique(c(stated$variables, blocks))) {
      design <- with_variable(design, variable, environment(formula))
    }
  }
  if (design$lends_population && is.null(options[["population_column"]])) options$population_column <- "none"
  # A column from which a term is computed must not also be used as a coordinate.
  kept <- c(design$labels, columns_named(options), data$coordinates, dated_columns(data$frame, options))
  spent <- setdiff(design$sources, c(kept, "id", "population"))
  if (!is.null(data)) design$data$frame <- design$data$frame[!names(design$data$frame) %in% spent]
  wanted <- Filter(function(own) {
    own$name != "data" || is.null(formula) || any(names(own$frame) %in% c(design$labels, columns_named(options)))
  }, design$sheets)
  list(tables = c(if (!is.null(data)) list(input_table(design$data)), lapply(wanted, sheet_table)), options = options)
}

# Returns the columns that a dot in the formula stands for: every column of the sample sheets, except identifiers and
# the response. With no sheet, it stands for the data's columns that are not coordinates.
dotted_columns <- function(design, formula, options) {
  data <- design$data
  own <- if (length(data$coordinates) > 0) data$frame else Filter(Negate(is.numeric), data$frame)
  all <- c(unlist(lapply(design$sheets, function(sheet) names(sheet$frame))), names(design$values))
  response <- if (length(formula) == 3) all.vars(formula[[2]])
  setdiff(if (length(all) > 0) all else names(own),
          c(response, data$coordinates, "id", "population", columns_named(options)))
}

# Evaluates the response of a formula. Returns its values, its label, and the name of the data frame that it was
# computed from, if any.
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
