# Builds tables with typed columns, and writes the binary file that passes them to the Java program. The Java class that
# reads the file, RSession, documents the format.

# Converts text to UTF-8. Text with no declared encoding is read as UTF-8 if it is valid UTF-8, and otherwise in the
# locale's encoding or, failing that, as Windows-1252.
utf8 <- function(text) {
  text <- as.character(text)
  unmarked <- which(Encoding(text) == "unknown" & !is.na(text))
  valid <- validUTF8(text[unmarked])
  Encoding(text[unmarked[valid]]) <- "UTF-8"
  other <- unmarked[!valid]
  native <- iconv(text[other], "", "UTF-8")
  text[other] <- ifelse(is.na(native), iconv(text[other], "CP1252", "UTF-8", sub = "?"), native)
  enc2utf8(text)
}

# Returns the table columns for one variable: the variable itself, or each column of a matrix or a nested data frame.
columns_of <- function(name, values, use = "") {
  if (length(dim(values)) > 2 || (is.list(values) && !is.data.frame(values) && !inherits(values, "POSIXlt"))) {
    stop("column '", name, "' holds a list or an array; give each value a column of its own", call. = FALSE)
  }
  if (is.complex(values) || is.raw(values)) stop("column '", name, "' must not be complex or raw", call. = FALSE)
  if (length(dim(values)) < 2) return(list(list(name = name, values = values, use = use)))
  parts <- if (is.null(colnames(values))) seq_len(ncol(values)) else colnames(values)
  labels <- if (ncol(values) == 1) name else paste(name, parts, sep = ".")
  do.call(c, lapply(seq_along(labels), function(j) columns_of(labels[j], column_at(values, j), use)))
}

column_at <- function(values, j) {
  if (is.data.frame(values)) values[[j]] else structure(unclass(values)[, j], circularp = attr(values, "circularp"))
}

frame_columns <- function(frame, use = "") {
  do.call(c, c(list(list()), unname(Map(columns_of, names(frame), as.list(frame), use))))
}

# Returns row names as a column. Names that are all whole numbers are treated as the rows' original numbers.
row_names_column <- function(labels) {
  if (is.null(labels)) return(list())
  numbered <- is.numeric(labels) || all(grepl("^[1-9][0-9]{0,14}$", labels))
  columns_of("", if (numbered) as.double(labels) else labels, "names")
}

table_of <- function(purpose, name, columns) list(purpose = purpose, name = name, columns = columns)

write_list <- function(values, connection) {
  writeBin(length(values), connection, endian = "little")
  if (is.character(values)) values <- utf8(values)
  writeBin(values, connection, endian = "little", useBytes = TRUE)
}

write_texts <- function(texts, connection) writeBin(utf8(texts), connection, useBytes = TRUE)

# Returns each time's offset from UTC in seconds: its local clock reading minus the instant that it denotes.
offsets_of <- function(times) {
  clock <- as.POSIXlt(times)
  reading <- 86400 * as.double(as.Date(clock)) + 3600 * clock$hour + 60 * clock$min + clock$sec
  ifelse(is.na(reading), 0L, as.integer(round(reading - as.double(times))))
}

write_column <- function(column, connection) {
  values <- column$values
  start <- function(type) write_texts(c(column$name, type, column$use), connection)
  if (inherits(values, c("Date", "POSIXt"))) {
    start("time")
    dated <- inherits(values, "Date")
    write_list(if (dated) 86400 * as.double(values) else as.double(as.POSIXct(values)), connection)
    write_list(if (dated) integer(length(values)) else offsets_of(as.POSIXct(values)), connection)
  } else if (is.numeric(unclass(values)) && !is.factor(values) && !inherits(values, "integer64")) {
    start("number")
    write_list(as.double(unclass(values)), connection)
    write_texts(c(attr(values, "circularp")$units, "")[1], connection)
  } else {
    start(if (is.ordered(values)) "ordinal" else if (is.factor(values)) "factor" else "text")
    text <- if (!is.factor(values)) as.character(values)
    words <- if (is.factor(values)) levels(values) else unique(text[!is.na(text)])
    codes <- if (is.factor(values)) as.integer(values) else match(text, words)
    write_list(replace(codes - 1L, is.na(codes), -1L), connection)
    write_list(replace(words, is.na(words), "NA"), connection)
  }
}

write_handover <- function(path, arguments, mixtures, tables) {
  connection <- file(path, "wb")
  on.exit(close(connection))
  write_list(arguments, connection)
  write_list(as.character(rbind(names(mixtures), unlist(mixtures))), connection)
  writeBin(length(tables), connection, endian = "little")
  for (table in tables) {
    write_texts(c(table$purpose, table$name), connection)
    writeBin(length(table$columns), connection, endian = "little")
    for (column in table$columns) write_column(column, connection)
  }
}
